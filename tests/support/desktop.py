"""A private X display, and the real window on it.

As a program, it runs its arguments on such a display.
"""
import contextlib
import os
import pathlib
import subprocess
import sys
import tempfile
import time

from programs import BUILD

PATIENCE_SECONDS = 60


@contextlib.contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@contextlib.contextmanager
def display(size='1280x800'):
    """Yields the environment of a desktop with its own screen and home, and no session bus."""
    reading, writing = os.pipe()
    server = ['Xvfb', '-displayfd', str(writing), '-screen', '0', f'{size}x24', '-nolisten', 'tcp', '-noreset']
    with running(server, pass_fds=[writing], stderr=subprocess.DEVNULL) as process, \
            tempfile.TemporaryDirectory() as home:
        os.close(writing)
        with open(reading) as pipe:
            number = pipe.readline().strip()
        environment = {key: value for key, value in os.environ.items() if not key.startswith(('XDG_', 'WAYLAND', 'LC_'))}
        try:
            yield environment | {
                'DISPLAY': f':{number}', 'HOME': home, 'LANG': 'C.UTF-8', 'GDK_BACKEND': 'x11', 'GSK_RENDERER': 'cairo',
                'GTK_A11Y': 'none', 'DBUS_SESSION_BUS_ADDRESS': 'disabled:', 'GSETTINGS_BACKEND': 'keyfile',
            }
        finally:
            process.terminate()
            process.wait()


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f'waited in vain for {what}')
        time.sleep(0.1)
    return result


class Desktop:
    """Drives Liana through the screen, the pointer and the keyboard alone."""

    def __init__(self, stack, size='1280x800'):
        self.stack = stack
        self.environment = stack.enter_context(display(size))
        self.home = pathlib.Path(self.environment['HOME'])
        self.width = int(size.split('x')[0])
        settings = self.home / '.config/gtk-4.0/settings.ini'
        settings.parent.mkdir(parents=True)
        settings.write_text('[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n')
        stack.enter_context(running(['openbox', '--sm-disable'], env=self.environment,
                                    stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL))
        wait_for(lambda: self.tool('xdotool', 'get_num_desktops'), 'the window manager')

    def tool(self, *command):
        return subprocess.run(command, env=self.environment, capture_output=True, timeout=PATIENCE_SECONDS).stdout

    def start(self, *files, title, **variables):
        self.process = self.stack.enter_context(
            running([BUILD / 'liana', *files], env=self.environment | variables, cwd=self.home))
        self.expect(title)

    def title(self):
        return self.tool('xdotool', 'getactivewindow', 'getwindowname').decode().strip()

    def expect(self, title):
        """Waits until a window with this title has the focus and has stopped changing."""
        wait_for(lambda: self.title() == title, f'the window “{title}”')
        self.rest()

    def pixels(self):
        return self.tool('import', '-silent', '-window', 'root', '-depth', '8', 'rgb:-')

    def rest(self):
        shots = [None]

        def unchanged():
            shots.append(self.pixels())
            return shots.pop(0) == shots[0]
        wait_for(unchanged, 'the screen to rest')
        assert self.process.poll() is None, 'the window has gone'

    def find(self, colour):
        """A point inside the first patch of this colour, or None."""
        offset = self.pixels().find(bytes(colour) * 6)
        return None if offset < 0 else (offset // 3 % self.width + 3, offset // 3 // self.width + 2)

    def click(self, x, y):
        self.tool('xdotool', 'mousemove', str(x), str(y), 'sleep', '0.1', 'click', '1')
        self.rest()

    def scroll_down(self, x, y, notches):
        self.tool('xdotool', 'mousemove', str(x), str(y), 'click', '--repeat', str(notches), '--delay', '10', '5')
        self.rest()

    def press(self, *keys):
        self.tool('xdotool', 'key', '--delay', '30', *keys)

    def type(self, text):
        self.tool('xdotool', 'type', '--delay', '10', '--', text)

    def choose_file(self, title, path):
        self.expect(title)
        self.press('ctrl+a')
        self.type(str(path))
        self.rest()
        self.press('Return')


if __name__ == '__main__':
    with display() as variables:
        sys.exit(subprocess.run(sys.argv[1:], env=variables).returncode)
