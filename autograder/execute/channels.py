"""Bytes to and from a student's process, never waiting on it for longer than asked."""

import queue
import socket
import subprocess
import threading
from contextlib import suppress

_CHUNK = 1 << 16
_PATIENCE = 30.0


class SocketChannel:
    """To a fork."""

    def __init__(self, connection: socket.socket) -> None:
        self._connection = connection

    def send(self, data: bytes) -> None:
        self._connection.settimeout(_PATIENCE)
        with suppress(OSError):  # a process that is gone, or deaf, shows at the next receive
            self._connection.sendall(data)

    def receive(self, seconds: float) -> bytes | None:
        """Some bytes; b"" once the process has gone; None if nothing came in time."""
        self._connection.settimeout(seconds)
        try:
            return self._connection.recv(_CHUNK)
        except TimeoutError:
            return None
        except OSError:
            return b""

    def close(self) -> None:
        self._connection.close()


class PipeChannel:
    """To a fresh interpreter. Threads do the waiting, as Windows cannot poll a pipe."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        self._process, self._stdin, self._stdout = process, process.stdin, process.stdout
        self._chunks: queue.Queue[bytes] = queue.Queue(maxsize=4)
        self._closed = False
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        with self._stdout:
            while not self._closed:
                self._chunks.put(chunk := self._stdout.read(_CHUNK))
                if not chunk:
                    return

    def _write(self, data: bytes) -> None:
        with suppress(OSError, ValueError):
            while data:
                data = data[self._stdin.write(data) :]

    def send(self, data: bytes) -> None:
        threading.Thread(target=self._write, args=(data,), daemon=True).start()

    def receive(self, seconds: float) -> bytes | None:
        try:
            return self._chunks.get(timeout=seconds)
        except queue.Empty:
            return None

    def close(self) -> None:
        self._closed = True
        self._process.kill()
        self._process.wait()
        self._stdin.close()
        with suppress(queue.Empty):
            self._chunks.get_nowait()  # frees the reader if it is waiting for room
