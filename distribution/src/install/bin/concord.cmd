@echo off
rem Runs an installed Concord. CONCORD_JAVA_OPTS passes options to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\conf\java.options" ^
  -Dconcord.attended=true "-Dconcord.home=%~dp0.." %CONCORD_JAVA_OPTS% ^
  -cp "%~dp0..\lib\*" concord.cli.internal.Main %*
exit /b %ERRORLEVEL%
