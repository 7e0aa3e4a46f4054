INCLUDE gone.fs
