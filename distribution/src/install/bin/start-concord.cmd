@echo off
rem For a double click: opens the console's first page. Studies are kept in the folder Concord of the user's home.
if not exist "%USERPROFILE%\Concord" mkdir "%USERPROFILE%\Concord"
call "%~dp0concord.cmd" serve --open --port 0 --study "%USERPROFILE%\Concord"
if errorlevel 1 pause
