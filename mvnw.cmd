@echo off
rem Runs the installed Maven if it is 3.8 or later. Otherwise downloads the version pinned in
rem .mvn\distribution.properties, once, and runs that. Needs only tools that come with Windows 10 and later.
rem
rem   MVNW_REPOURL      a Maven repository to download from instead of the Apache release archive
rem   MAVEN_USER_HOME   where the download is kept (default: .m2 in the user's profile)
setlocal EnableExtensions DisableDelayedExpansion
set "MVNW_ROOT=%~dp0"
set "MVNW_TOOLS=%SystemRoot%\System32"

if defined JAVA_HOME goto checkJavaHome
where java >nul 2>&1 && goto findMaven
>&2 echo mvnw: no Java found; install JDK 17 or later, or set JAVA_HOME
exit /b 1

:checkJavaHome
if exist "%JAVA_HOME%\bin\java.exe" goto findMaven
>&2 echo mvnw: JAVA_HOME is "%JAVA_HOME%", which has no bin\java.exe
exit /b 1

:findMaven
set "MVNW_MAVEN="
for /f "delims=" %%M in ('where mvn.cmd 2^>nul') do if not defined MVNW_MAVEN set "MVNW_MAVEN=%%M"
if not defined MVNW_MAVEN goto usePinned
mvn.cmd -B -v 2>nul | findstr /r /c:"Apache Maven 3\.[89]\." /c:"Apache Maven 3\.[1-9][0-9]\." /c:"Apache Maven [4-9]\." >nul
if not errorlevel 1 goto run

:usePinned
for /f "usebackq eol=# tokens=1,2 delims==" %%A in ("%MVNW_ROOT%.mvn\distribution.properties") do set "MVNW_%%A=%%B"
set "MVNW_NAME=apache-maven-%MVNW_VERSION%"
set "MVNW_CACHE=%USERPROFILE%\.m2\wrapper\verified"
if defined MAVEN_USER_HOME set "MVNW_CACHE=%MAVEN_USER_HOME%\wrapper\verified"
set "MVNW_MAVEN=%MVNW_CACHE%\%MVNW_NAME%\bin\mvn.cmd"
if exist "%MVNW_MAVEN%" goto run

rem Works in a scratch directory and renames at the end, so a failure leaves nothing that a later run would trust.
set "MVNW_SCRATCH=%MVNW_CACHE%\download.%RANDOM%%RANDOM%"
mkdir "%MVNW_SCRATCH%" || exit /b 1
pushd "%MVNW_SCRATCH%" || exit /b 1
call :install
popd
rmdir /s /q "%MVNW_SCRATCH%"
if not exist "%MVNW_MAVEN%" exit /b 1

:run
rem Called from a directory with no POM of its own, build this project.
set "MVNW_POM="
if not exist pom.xml set MVNW_POM=-f "%MVNW_ROOT%pom.xml"
:scanArguments
if "%~1"=="-f" set "MVNW_POM="
if "%~1"=="--file" set "MVNW_POM="
shift
if not "%~1"=="" goto scanArguments
rem Without "call", Maven's script takes over: the arguments are expanded once and its exit code is ours.
"%MVNW_MAVEN%" %MVNW_POM% %*

:install
set "MVNW_URL=https://archive.apache.org/dist/maven/maven-3/%MVNW_VERSION%/binaries/%MVNW_NAME%-bin.tar.gz"
if not defined MVNW_REPOURL goto download
if "%MVNW_REPOURL:~-1%"=="/" set "MVNW_REPOURL=%MVNW_REPOURL:~0,-1%"
set "MVNW_URL=%MVNW_REPOURL%/org/apache/maven/apache-maven/%MVNW_VERSION%/%MVNW_NAME%-bin.tar.gz"

:download
>&2 echo mvnw: Maven 3.8 or later is not installed; downloading Maven %MVNW_VERSION%
"%MVNW_TOOLS%\curl.exe" --fail --silent --show-error --location --connect-timeout 30 --output maven.tar.gz "%MVNW_URL%"
if errorlevel 1 (
  >&2 echo mvnw: could not download Maven; install Maven 3.8 or later, or set MVNW_REPOURL to a Maven repository
  exit /b 1
)
set "MVNW_ACTUAL="
for /f "skip=1 delims=" %%H in ('certutil -hashfile maven.tar.gz SHA512') do if not defined MVNW_ACTUAL set "MVNW_ACTUAL=%%H"
if /i not "%MVNW_ACTUAL%"=="%MVNW_SHA512%" (
  >&2 echo mvnw: the download's SHA-512 is not the one in .mvn\distribution.properties; nothing was installed
  exit /b 1
)
"%MVNW_TOOLS%\tar.exe" -xzf maven.tar.gz || exit /b 1
rem The rename fails when a build beside this one got there first, and its copy is as good.
move "%MVNW_NAME%" .. <nul >nul 2>&1
if not exist "%MVNW_MAVEN%" >&2 echo mvnw: could not install Maven; remove "%MVNW_CACHE%\%MVNW_NAME%" and try again
exit /b
