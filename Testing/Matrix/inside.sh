#!/usr/bin/env bash
# SPDX-License-Identifier: BSD-3-Clause
# inside.sh SYSTEM SANITIZERS: the checks of one system. matrix.sh runs it in that system's root.
set -uo pipefail
cd /source || exit
system=$1 sanitizers=$2 failed=0
export PYTHONDONTWRITEBYTECODE=1

# Runs a named step, which ends at its first error, and goes on to the next whatever happens.
step() {
  (
    set -e
    "${@:2}"
  )
  # shellcheck disable=SC2181
  if (($? == 0)); then
    echo "== passed: $1"
  else
    echo "== FAILED: $1"
    failed=1
  fi
}

install() {
  apt-get -q update
  apt-get -q -y install --no-install-recommends "$@"
}

install_wheel() {
  if ! compgen -G '/wheels/*.whl'; then
    echo "There is no wheel. Run the system debian12 first."
    return 1
  fi
  python3 -m pip install --no-index --no-deps --upgrade --target /site /wheels/*.whl
}

build_wheel() {
  ./run wheel
  rm -f /wheels/*
  cp build/*.whl build/*.zip /wheels
}

install_from_git() {
  install python3-pip python3-venv python3-numpy make
  python3 -m venv --clear --system-site-packages /from-git
  /from-git/bin/pip install --no-build-isolation --no-index git+file:///source
  /from-git/bin/python -m unittest discover Testing/Matrix -k OnlyNumPy
}

install_deb() {
  ./run package
  install --reinstall ./build/*.deb
  bounded-remesh Data/gear.vtp /tmp/gear.stl
  python3 -c "from boundedremesh import remesh, vtkBoundedRemeshFilter"
  echo "from paraview.simple import *; r = BoundedRemesh(Input=Sphere()); r.UpdatePipeline()
r.UpdatePropertyInformation(); print(r.Status)" >/tmp/script.py
  pvbatch /tmp/script.py | grep AngleReached
  apt-get -q -y remove boundedremesh
  test ! -e /usr/lib/python3/dist-packages/boundedremesh
}

# Debian 11 has the oldest Python. The wheel needs the runtimes of the system that built it.
wheel_on_python39() {
  install python3-pip python3-numpy python3-vtk9
  sed 's/bullseye/bookworm/' /etc/apt/sources.list >/etc/apt/sources.list.d/bookworm.list
  echo 'APT::Default-Release "bullseye";' >/etc/apt/apt.conf.d/release
  install -t bookworm libc6 libstdc++6
  python3 --version | grep -F ' 3.9.'
  install_wheel
  PYTHONPATH=/site python3 -m unittest discover Testing/Matrix -k OnlyNumPy -k PlainVtk
}

run_tests() {
  cmake build -DBOUNDEDREMESH_SANITIZERS="$sanitizers"
  ./run test
}

print_bits() {
  cmake --build "$2" --target Bits
  "${@:3}" "$2"/bin/Bits* | tr -d '\r' | tee "$2/bits" | sed "s/^/== bits of $1: /"
}

wheel_with_other_packages() {
  install python3-pyvista python3-trimesh
  install_wheel
  PYTHONPATH=/site python3 -m unittest discover Testing/Matrix
  BOUNDEDREMESH_WHEEL=$(echo /wheels/*.whl) python3 -m unittest discover Testing/Package -p 'test_wheel.py'
}

wheel_in_paraview() {
  install_wheel
  PYTHONPATH=/site:$PWD/Testing/ParaView:$PWD/build/Testing/Support \
    PV_PLUGIN_PATH=/site/boundedremesh/plugin xvfb-run -a pvpython --dr Testing/ParaView/test_plugin.py
}

# test_core NAME EMULATOR CMAKE-OPTION...
test_core() {
  local folder=/builds/$1
  cmake -S /usr/src/googletest -B "$folder/gtest" -G Ninja -DBUILD_GMOCK=OFF \
    -DCMAKE_INSTALL_PREFIX="$folder/prefix" "${@:3}"
  cmake --build "$folder/gtest" --target install
  cmake -S . -B "$folder" -G Ninja -DBOUNDEDREMESH_USE_VTK=OFF -DBOUNDEDREMESH_SANITIZERS=OFF \
    -DBOUNDEDREMESH_UNITY_BUILD=ON -DBOUNDEDREMESH_WARNINGS_AS_ERRORS=ON \
    -DCMAKE_PREFIX_PATH="$folder/prefix" -DCMAKE_CROSSCOMPILING_EMULATOR="$2" "${@:3}"
  cmake --build "$folder"
  print_bits "$1" "$folder" ${2:+"$2"}
  ctest --test-dir "$folder" --output-on-failure --no-tests=error
}

test_compilers() {
  step "packages" install cmake ninja-build libeigen3-dev googletest g++ g++-aarch64-linux-gnu \
    qemu-user g++-mingw-w64-x86-64-posix wine wine64 clang libc++-dev libc++abi-dev
  export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu WINEDEBUG=-all
  step "mingw-w64 under wine" test_core mingw wine -DCMAKE_SYSTEM_NAME=Windows \
    -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc-posix -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix \
    -DCMAKE_EXE_LINKER_FLAGS=-static
  step "clang with libc++" test_core libc++ "" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_CXX_FLAGS=-stdlib=libc++
  step "without GCC's extensions" test_core plain "" -DCMAKE_CXX_FLAGS=-DBOUNDEDREMESH_PLAIN_LANES
  step "aarch64 under qemu" test_core aarch64 qemu-aarch64 -DCMAKE_SYSTEM_NAME=Linux \
    -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
    -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
}

case $system in
  debian12)
    step "./run wheel" build_wheel
    step "pip install git+file://" install_from_git
    step "the .deb" install_deb
    ;;
  python39)
    step "the wheel on Python 3.9" wheel_on_python39
    ;;
  debian13 | sid | vtk9)
    [[ $system != vtk9 ]] || step "packages" install python3-vtk9
    step "./run demo" ./run demo
    step "./run test" run_tests
    step "the probe of bits" print_bits "$system" build
    if [[ $system != vtk9 ]]; then
      step "Debian 12's wheel with NumPy, PyVista and trimesh" wheel_with_other_packages
      step "Debian 12's wheel in ParaView" wheel_in_paraview
    fi
    ;;
  compilers)
    test_compilers
    ;;
esac
exit "$failed"
