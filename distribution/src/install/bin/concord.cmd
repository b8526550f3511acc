@echo off
rem Runs an installed Concord. CONCORD_JAVA_OPTS passes options to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Concord writes UTF-8. The console's code page is put back afterwards.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "PAGE=%%p"
chcp 65001 >nul 2>&1 <nul
"%JAVA%" "@%~dp0..\conf\java.options" ^
  -Dconcord.attended=true "-Dconcord.home=%~dp0.." %CONCORD_JAVA_OPTS% ^
  -cp "%~dp0..\lib\*" concord.cli.internal.Main %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% >nul 2>&1 <nul
exit /b %STATUS%
