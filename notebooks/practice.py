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
# # Practice
#
# This notebook never runs out of problems. Each one is made to be done on paper, with small whole
# numbers and tidy eigenvalues. Nothing is recorded, so get as many wrong as you need to. A good
# rule is to move up a level after three right answers in a row without a hint.

# %%
import statespace_course as ssc
from statespace_course.exercises import check_step_response, practice

# %% [markdown]
# ## Draw a problem
#
# Choose a topic and a difficulty from the table, and put them in the cell below it.
#
# | Topic | Lesson | Difficulty 1 | Difficulty 2 | Difficulty 3 |
# |---|---|---|---|---|
# | `"model"` | [1](01_state.ipynb) | A cart's position | A circuit | A cart's acceleration |
# | `"properties"` | [3](03_properties.ipynb) | Invert $\Phi$ | Find $A$ from $\Phi$ | Is this a transition matrix? |
# | `"eigendecomposition"` | [4](04_eigendecomposition.ipynb) | Triangular $A$ | Full $A$ | Complex, or three states |
# | `"transition"` | [4](04_eigendecomposition.ipynb) | Triangular $A$ | Full $A$ | Complex, defective, or three states |
# | `"initial"` | [4](04_eigendecomposition.ipynb) | Triangular $A$ | Full $A$ | Complex or defective |
# | `"forced"` | [5](05_forced_response.ipynb) | One state | Two states | The output, for a ramp or a sinusoid |
# | `"leibniz"` | [6](06_leibniz_rule.ipynb) | A convolution | Two moving limits | An integral that you cannot do |
# | `"impulse"` | [7](07_impulse_and_step.ipynb) | The state | The output | An oscillating output |
# | `"step"` | [7](07_impulse_and_step.ipynb) | Triangular $A$ | Full $A$ | Singular $A$ |
# | `"steady-state"` | [7](07_impulse_and_step.ipynb) | Triangular $A$ | Full $A$ | The output |
#
# Before an exam, use `practice(difficulty=2)` with no topic: deciding which method a problem needs
# is half of solving it. **Each run of this cell replaces the problem**, so leave it alone until you
# have finished.

# %%
problem = practice("transition", difficulty=1)
problem

# %% [markdown]
# ## Check your answer
#
# Replace the dots with your answer. Where the problem asks for several things, give them in its
# order, with commas between. A matrix of functions looks like
# `"[e^(-t), 0; 2e^(-t) - 2e^(-3t), e^(-3t)]"`, quotes included, and
# [Start here](00_start_here.ipynb) lists the other forms.

# %%
problem.check(...)

# %% [markdown]
# ## If you are stuck
#
# Remove the `#` and run the cell. Each run adds one hint.

# %%
# problem.hint()

# %% [markdown]
# When the hints run out, read the solution only as far as the first line that differs from your own
# working. Then try to finish by yourself.

# %%
# problem.solution()

# %% [markdown]
# ## Bring your own problem
#
# The same checks work on a problem from your textbook. Here a step of height 6 strikes a system at
# rest, and the answer has a mistake in it. Read the verdict and mend the answer, then put in a
# system of your own.

# %%
sys = ssc.StateSpace(A="[0 1; -2 -3]", B=[0, 1])
my_x = "[1/2 - e^(-t) + e^(-2t)/2; e^(-t) - e^(-2t)]"
check_step_response(sys, my_x, K=6)

# %% [markdown]
# The other checks come from the same place: `check_eigendecomposition(A, eigenvalues, S)`,
# `check_transition_matrix(A, Phi)`, `check_forced_response(sys, x, u, x0)` and more. Type
# `help(ssc.exercises)` to list them.
#
# `explain` writes out the whole hand solution of any system with up to four states. Its input `u`
# can be the height of a step, `"impulse"`, `"ramp"`, or text such as `"3 sin(2t)"`.

# %%
# ssc.symbolic.explain(sys, u=6)
