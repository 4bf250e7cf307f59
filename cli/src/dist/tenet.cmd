@echo off
rem Runs the tenet command. TENET_OPTS holds more options for the JVM, such as -Xmx8g.
setlocal DisableDelayedExpansion

set "TENET_JAVA=java.exe"
if not defined JAVA_HOME goto onPath
set "TENET_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%TENET_JAVA%" goto run
goto noJava

:onPath
where /q java.exe
if errorlevel 1 goto noJava

:run
rem Eclipse Store uses sun.misc.Unsafe, of which Java 24 and later would warn at each start.
"%TENET_JAVA%" -Dsun.misc.unsafe.memory.access=allow -XX:-UsePerfData %TENET_OPTS% -jar "%~dp0lib\tenet.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo tenet: cannot find "%TENET_JAVA%"; install Java 17 or later 1>&2
exit /b 3
