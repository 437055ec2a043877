# shellcheck shell=bash
# Sourced after programs.sh, to run the app in .ci/elsewhere/boot on other versions of Spring Boot.

# build_shop_on VERSION: builds it in $scratch/boot-VERSION, and unpacks its libraries into BOOT-INF/lib there.
build_shop_on() {
  local shop=${scratch:?source lib.sh first}/boot-$1
  cp -R .ci/elsewhere/boot "$shop"
  sed "/<parent>/,/<\/parent>/s|<version>.*</version>|<version>$1</version>|" .ci/elsewhere/boot/pom.xml >"$shop/pom.xml"
  build_quietly "The app on Spring Boot $1" --file "$shop/pom.xml" package
  (cd "$shop" && jar --extract --file target/shop-1.jar BOOT-INF/lib)
  [[ -f $shop/BOOT-INF/lib/spring-boot-$1.jar ]] || fail "the app was not built on Spring Boot $1"
}

try_oldest_boot() {
  local shop=$scratch/boot-$1
  build_shop_on "$1"
  try_shop java -jar "$shop/target/shop-1.jar"
  # The app reaches only a part of Typer, which is compiled against the newest Spring Boot.
  java -cp "$shop/BOOT-INF/lib/*" .ci/linkage/Linkage.java "$shop/BOOT-INF/lib" ||
    fail "Typer uses what Spring Boot $1 and its libraries lack"
  echo "The app works on Spring Boot $1."
}

try_unsupported_boot() {
  build_shop_on "$1"
  expect_refusal "Typer needs Spring Boot 4.0, 4.1 or 4.2, but this application runs on Spring Boot $1." \
    java -XX:TieredStopAtLevel=1 -jar "$scratch/boot-$1/target/shop-1.jar"
  echo "On Spring Boot $1 the app names the versions that Typer needs."
}
