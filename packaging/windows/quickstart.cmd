@echo off
rem Installs what is missing through MSYS2, builds what is needed, and does one job.
setlocal
set "job=%~1"
for %%F in ("%~dp0..\..") do set "root=%%~fF"
set "build=%root%\build\windows"
for %%J in (run test build package) do if /i "%job%"=="%%J" goto tools

echo Usage: packaging\windows\quickstart JOB
echo.
echo   run [FILE]     build Halfspace and start it
echo   test           build and run the tests
echo   build          leave the program in build\windows\installed\bin
echo   package        leave a zip and an installer in build\package
exit /b 2

:tools
if not defined MSYS2_ROOT set "MSYS2_ROOT=C:\msys64"
set "bash=%MSYS2_ROOT%\usr\bin\bash.exe"
if not exist "%bash%" (
    echo Installing MSYS2, which supplies the compiler and Qt.
    winget install --exact --id MSYS2.MSYS2 --location "%MSYS2_ROOT%"
)
if not exist "%bash%" (
    echo Install MSYS2 from https://www.msys2.org, or set MSYS2_ROOT to its folder, and try again. 1>&2
    exit /b 1
)

set "p=mingw-w64-ucrt-x86_64"
set "packages=%p%-gcc %p%-cmake %p%-ninja %p%-zlib %p%-qt6-base %p%-qt6-svg %p%-qt6-charts"
if /i "%job%"=="package" set "packages=%packages% %p%-nsis"
"%bash%" -lc "pacman -Q %packages%" >nul 2>nul
if not errorlevel 1 goto compile
rem The first update may replace pacman itself and end its shell, so the second does the rest.
"%bash%" -lc "pacman -Syu --noconfirm"
"%bash%" -lc "pacman -Syu --noconfirm --needed %packages%"
if errorlevel 1 exit /b 1

:compile
set "PATH=%MSYS2_ROOT%\ucrt64\bin;%PATH%"
rem Each compiler may take 2 GB.
if not defined CMAKE_BUILD_PARALLEL_LEVEL set "CMAKE_BUILD_PARALLEL_LEVEL=3"
cmake -S "%root%" --preset windows -DCMAKE_CXX_COMPILER=g++
if errorlevel 1 exit /b 1
if /i "%job%"=="test" goto test
cmake --build "%build%" --target halfspace halfspace_console
if errorlevel 1 exit /b 1
if /i "%job%"=="package" goto package

for %%C in (program portable) do (
    cmake --install "%build%" --prefix "%build%\installed" --component %%C >nul
    if errorlevel 1 exit /b 1
)
if /i "%job%"=="run" start "" "%build%\installed\bin\halfspace.exe" %2
exit /b 0

:test
cmake --build "%build%"
if errorlevel 1 exit /b 1
cd /d "%root%"
ctest --preset windows --parallel %CMAKE_BUILD_PARALLEL_LEVEL%
exit /b %errorlevel%

:package
cpack --config "%build%\CPackConfig.cmake" -B "%root%\build\package"
exit /b %errorlevel%
