# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 0. Start here
#
# *About 5 minutes.*
#
# A car meets a kerb, a motor is switched on, a capacitor discharges. What happens next? One pair of
# equations describes all three:
#
# $$
# \dot x = Ax + Bu, \qquad y = Cx + Du.
# $$
#
# This course teaches you to write those equations, solve them and read the answer. You need
# calculus, some linear algebra and a little Python.
#
# This page shows you the three things that you will do in every lesson: run a cell, move a slider
# and check an answer.

# %% [markdown]
# ## Running a cell
#
# Click on the grey cell below and press **Shift + Enter**. The first run takes a few seconds.
# Always run a lesson's cells in order, from the top. If things get into a muddle, choose **Kernel →
# Restart Kernel and Run All Cells** from the menu. If a double click turns some text into its
# source code, Shift + Enter turns it back.

# %%
from statespace_course import widgets
from statespace_course.exercises import check_exercise

print("Ready.")

# %% [markdown]
# ## Moving a slider
#
# The next cell shows a mass on a spring, pulled out by one metre and let go. Run it and press the
# play button, or drag the time $t$. To give a slider an exact value, click on its number and type.
#
# **Predict, then move the slider.** If you make the spring stiffer by raising $k$, will the mass
# swing faster or slower?

# %%
widgets.moving_mass()

# %% [markdown]
# Faster: a stiffer spring pulls harder on the same mass. The damper $c$ sets how soon the swinging
# dies away. Make each prediction in earnest before you touch a slider, because the ones you get
# wrong will teach you most.

# %% [markdown]
# ## Checking an answer
#
# An exercise is a cell with `...` where your answer goes. Replace the dots and run the cell. If the
# answer is wrong, the check tries to tell you why. Nothing is recorded, so try as often as you
# like.
#
# | To give | Type, for example |
# |---|---|
# | a number | `0.25` or `"1/4"`; three significant digits are enough |
# | a complex number | `-1 + 2j` |
# | a vector | `[2, 3]` |
# | a matrix, row by row | `[[-2, 0], [1, -1]]` or `"[-2 0; 1 -1]"` |
# | a function of time, in quotes | `"1 - 2e^(-t) + t sin(3t)"` |
# | a vector of functions | `"[e^(-t); 2e^(-t)]"` |
# | a matrix of functions | `"[cos(t), sin(t); -sin(t), cos(t)]"` |
#
# Leave out the units. NumPy arrays, SymPy expressions and Python functions of `t` are accepted too.
# If Python itself complains, with a `SyntaxError` or a `NameError`, you have most likely forgotten
# the quotes or skipped the lesson's first cell.

# %% [markdown]
# ### Exercise 0.1: your first check
#
# What is the derivative of $e^{-2t}$? First give the wrong answer `"e^(-2t)"`, quotes included, to
# see what the check says. Then put it right. If you are stuck, click on *Hint 1* below the cell.

# %%
my_derivative = ...
check_exercise("0.1", my_derivative)

# %% [markdown]
# <details><summary>Hint 1</summary>
#
# Use the chain rule. Each hint holds the next one, so you can take as little help as you need.
#
# <details><summary>Hint 2</summary>
#
# The derivative of $e^{at}$ is $ae^{at}$.
#
# <details><summary>Worked solution</summary>
#
# The chain rule brings down the derivative of the exponent, which is $-2$.
#
# ```python
# my_derivative = "-2e^(-2t)"
# ```
#
# </details>
# </details>
# </details>

# %% [markdown]
# ## Keeping your work
#
# **On Binder, your work is lost after 10 idle minutes.** Binder lends you a computer and wipes it
# when you stop using it, and saving only saves to that computer. Before you take a break, choose
# **File → Download**. To carry on later, give the downloaded file a new name, such as
# `my_lesson_1.ipynb`, open Binder again, and drag the file into the list on the left. If you run
# the course on your own computer, saving with **Ctrl + S** (**⌘ + S** on a Mac) is enough.

# %% [markdown]
# ## The map of the course
#
# Each lesson takes 30 to 45 minutes and builds on the ones before it.
#
# | Lesson | Its question | Then try |
# |---|---|---|
# | [1. The state of a system](01_state.ipynb) | What must I know now to predict the future? | [Assignment 1](assignments/ps1_models.ipynb) |
# | [2. The transition matrix](02_transition_matrix.ipynb) | How does a system move when left alone? | |
# | [3. Its properties](03_properties.ipynb) | Can I run time backwards? | |
# | [4. Eigenvalues and modes](04_eigendecomposition.ipynb) | How do I solve it by hand, and is it stable? | [Assignment 2](assignments/ps2_eigendecomposition.ipynb) |
# | [5. The forced response](05_forced_response.ipynb) | What does an input do? | |
# | [6. The Leibniz rule](06_leibniz_rule.ipynb) | How can I be sure of that formula? | [Assignment 3](assignments/ps3_forced_response.ipynb) |
# | [7. Impulse and step](07_impulse_and_step.ipynb) | What if I strike it, or switch it on? | [Assignment 4](assignments/ps4_step_response.ipynb) |
# | [8. Mass, spring and damper](08_mass_spring_damper.ipynb) | How much damping is right? | |
# | [9. Real plants](09_real_plants.ipynb) | Does it work on a motor and a bus? | |
#
# The [practice notebook](practice.ipynb) draws fresh problems whenever you want more.

# %% [markdown]
# ## If you know MATLAB
#
# The lessons begin with `import numpy as np` and `import statespace_course as ssc`, the course's
# helper package. Remember that Python counts from 0.
#
# | MATLAB | Python |
# |---|---|
# | `A = [-2 0; 1 -1]` | `A = np.array([[-2, 0], [1, -1]])` |
# | `A * B` and `A .* B` | `A @ B` and `A * B` |
# | `sys = ss(A, B, C, D)` | `sys = ssc.StateSpace(A, B, C, D)` |
# | `lsim(sys, u, t, x0)` | `ssc.forced_response(sys, t, u, x0).plot()` |
# | `step(sys)` | `ssc.step_response(sys).plot()` |
# | `impulse(sys)` | `ssc.impulse_response(sys).plot()` |
# | `expm(A * 2)` | `ssc.transition_matrix(A, 2)` |
# | `[S, L] = eig(A)` | `eigenvalues, S = np.linalg.eig(A)` |

# %% [markdown]
# ## Summary
#
# Run the cells in order, predict before you slide, replace each `...` with your answer, and on
# Binder download your work before you leave. Now open [lesson 1](01_state.ipynb).
