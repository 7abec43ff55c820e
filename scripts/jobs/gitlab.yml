lc75sim:
  image: debian:12
  variables:
    LC75SIM_URL: @URL@
    LC75SIM_REVISION: @REVISION@
    CORE: --chip lc75884 --rtl rtl/my_core.v --top my_core
  before_script:
    - apt-get update
    - apt-get install -y --no-install-recommends ca-certificates git make
    - git clone --quiet --no-checkout "$LC75SIM_URL" "$HOME/lc75sim"
    - git -C "$HOME/lc75sim" checkout --quiet "$LC75SIM_REVISION"
    - make -C "$HOME/lc75sim" setup install
  script:
    - lc75sim check $CORE --quiet --out results
  artifacts:
    when: always
    paths: [results/]
    reports:
      junit: results/junit.xml
