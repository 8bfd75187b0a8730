@echo off
rem Runs Driftbound. In a source checkout it first builds the jar if there is none.
rem   DRIFTBOUND_OPTS     options for the JVM, such as -Xmx16g
rem   DRIFTBOUND_PLUGINS  jars separated by ';', beside those in plugins\
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JAR=%ROOT%\driftbound.jar"
if exist "%ROOT%\pom.xml" set "JAR=%ROOT%\adapters\cli\target\driftbound.jar"
if exist "%JAR%" goto run

echo Building Driftbound... 1>&2
call mvn --batch-mode --quiet -f "%ROOT%\pom.xml" -Dquick -Dmaven.test.skip -pl adapters/cli -am package 1>&2
if errorlevel 1 exit /b 2

:run
rem Undoes the options in jvm.options that would clash with the user's.
set "THEIRS=- %DRIFTBOUND_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "THEIRS=%THEIRS:"=%"
set "UNDO="
echo "%THEIRS%" | findstr "UseG1GC UseParallelGC UseZGC UseShenandoahGC UseEpsilonGC" >nul && set "UNDO=-XX:-UseSerialGC"
echo "%THEIRS%" | findstr "Xmx HeapSize MaxRAM" >nul && set "UNDO=%UNDO% -Xms0"

rem jvm.options adds the module jdk.incubator.vector, of which the JVM prints a one-line warning.
rem A JVM that fails exits with 1, so Driftbound is told to give a failed check another code.
"%JAVA%" "@%ROOT%\bin\jvm.options" %UNDO% %DRIFTBOUND_OPTS% -Ddriftbound.failed-check=101 -cp "%JAR%;%ROOT%\plugins\*;%DRIFTBOUND_PLUGINS%" io.driftbound.cli.internal.Main %*
if %ERRORLEVEL% equ 1 exit /b 2
if %ERRORLEVEL% equ 101 exit /b 1
exit /b %ERRORLEVEL%
