@echo off
rem Runs the tenet command. TENET_OPTS holds more options for the JVM, such as -Xmx8g.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the exit status.
set "ERRORLEVEL="
call :findJar

if defined JAVA_HOME goto inJavaHome
rem Unlike a bare java.exe, this does not look in the working directory.
for %%j in (java.exe) do set "TENET_JAVA=%%~$PATH:j"
if defined TENET_JAVA goto run
>&2 echo tenet: cannot find java.exe on the PATH; install Java 17 or later
exit /b 3

:inJavaHome
set "TENET_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%TENET_JAVA%" goto run
>&2 echo tenet: cannot find "%TENET_JAVA%"; set JAVA_HOME to Java 17 or later
exit /b 3

:run
rem Eclipse Store uses sun.misc.Unsafe, of which Java 24 and later would warn at each start.
"%TENET_JAVA%" -Dsun.misc.unsafe.memory.access=allow -XX:-UsePerfData %TENET_OPTS% -jar "%TENET_JAR%" %*
exit /b %ERRORLEVEL%

:findJar
rem Outside a subroutine, cmd gives the wrong folder if this was called by a quoted name through the PATH.
set "TENET_JAR=%~dp0lib\tenet.jar"
exit /b 0
