# What ./sdtm and the scripts in releng/ share. The caller sets root to the checkout's folder.

. "$root/features/org.sdtm.headless.feature/rootfiles/lib/environment.sh"

maven_version=3.9.16
work=$root/.build
maven_home=$work/apache-maven-$maven_version

# Sets product to the folder for the sources as they are now: its name is a checksum of all that
# goes into the product, so tests and file dates do not make it stale. The caller sets kind
# to "product" for the command line, or to "workbench".
locate_product() {
  checksum=$(
    cd "$root" || exit
    set -- pom.xml .mvn bundles/pom.xml releng/compiler.prefs releng/target-platform releng/packaging \
      examples/paper
    for entry in bundles/*/* features/*/* product/*.* product/*/*.*; do
      case $entry in
        product/site/* | */target | */target/* | */bin | */test | bundles/*.tests/*) ;;
        *workbench*) [ "$kind" != workbench ] || set -- "$@" "$entry" ;;
        *) set -- "$@" "$entry" ;;
      esac
    done
    [ "$kind" != workbench ] || set -- "$@" examples docs README.md
    find "$@" -type f ! -name '.*' ! -name '*~' -exec cksum {} + | LC_ALL=C sort | cksum
  )
  product=$work/$kind-${checksum%% *}
}

# Waits for any other build in this checkout. The lock lasts until descriptor 9 is closed.
lock_build() {
  if ! mkdir -p "$work" 2>/dev/null || [ ! -w "$work" ]; then
    echo "sdtm: the product has to be built, but $root cannot be written." >&2
    exit 1
  fi
  exec 9>"$work/lock"
  if command -v flock >/dev/null; then
    flock -n 9 || { echo "sdtm: waiting for another build in this checkout" >&2 && flock 9; }
  else
    perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
  fi
}

# Tycho needs a newer Maven than most systems have. The installed one fetches it, so that the
# user's mirrors and proxies apply. It runs outside the checkout, whose .mvn it cannot load.
fetch_maven() (
  if ! command -v mvn >/dev/null; then
    echo "sdtm: the build needs Maven; any version 3 will do. Install it with" \
      "'apt-get install maven', 'dnf install maven' or 'brew install maven'." >&2
    exit 1
  fi
  scratch=$(mktemp -d) && cd "$scratch" || exit 1
  trap 'rm -rf "$scratch"' EXIT
  mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy \
    -Dartifact=org.apache.maven:apache-maven:$maven_version:tar.gz:bin -DoutputDirectory=. &&
    tar -xzf apache-maven-*.tar.gz || exit 1
  settings=$(mvn -B -v | sed -n 's/^Maven home: //p')/conf/settings.xml
  [ ! -f "$settings" ] || ln -sf "$settings" "apache-maven-$maven_version/conf/settings.xml"
  rm -rf "$maven_home.part"
  mv "apache-maven-$maven_version" "$maven_home.part" && mv "$maven_home.part" "$maven_home"
)

run_maven() (
  allow_any_file_name
  find_java
  export JAVA_HOME="$java_home"
  [ -d "$maven_home" ] || fetch_maven || exit 1
  cd "$root" && ${maven_wrapper:-} "$maven_home/bin/mvn" --batch-mode --no-transfer-progress "$@"
)

# Moves the assembled product out of the next build's way. The one before it stays, as a run may
# still be using it.
keep_product() {
  [ ! -d "$product" ] || return 0
  (cd "$work" && ls -dt "$kind"-* 2>/dev/null | sed 1d | xargs rm -rf)
  module=product
  [ "$kind" != workbench ] || module=product/workbench
  for assembled in "$root/$module"/target/products/*/*/*/*/; do
    rm -rf "$assembled/configuration/cache"
    mv "${assembled%/}" "$product" && touch "$product"
  done
}
