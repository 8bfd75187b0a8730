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
rem jvm.options adds the module jdk.incubator.vector, of which the JVM prints a one-line warning.
"%JAVA%" "@%ROOT%\bin\jvm.options" %DRIFTBOUND_OPTS% -cp "%JAR%;%ROOT%\plugins\*;%DRIFTBOUND_PLUGINS%" io.driftbound.cli.internal.Main %*
exit /b %ERRORLEVEL%
