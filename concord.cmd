@echo off
rem Runs Concord from this checkout, and builds it first if there is no build.
rem After changing the source, build again with: mvn package -Dquick -DskipTests
setlocal
set "INSTALL=%~dp0distribution\target\concord"
if not exist "%INSTALL%\VERSION" (
  echo Building Concord... 1>&2
  call mvn -B -q -f "%~dp0pom.xml" -Dquick -Dmaven.test.skip package 1>&2 || exit /b 1
)
call "%INSTALL%\bin\concord.cmd" %*
exit /b %ERRORLEVEL%
