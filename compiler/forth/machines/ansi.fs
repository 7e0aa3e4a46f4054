\ Cursor control for a console that is an ANSI terminal.
