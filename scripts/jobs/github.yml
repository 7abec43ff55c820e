name: lc75sim
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    env:
      LC75SIM_URL: @URL@
      LC75SIM_REVISION: @REVISION@
      CORE: --chip lc75884 --rtl rtl/my_core.v --top my_core
    steps:
      - name: Install lc75sim
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git make
          git clone --quiet --no-checkout "$LC75SIM_URL" "$HOME/lc75sim"
          git -C "$HOME/lc75sim" checkout --quiet "$LC75SIM_REVISION"
          make -C "$HOME/lc75sim" setup install
      - uses: actions/checkout@v4
      - name: Check the core
        run: |
          lc75sim check $CORE --quiet --out results
      - name: Keep JUnit, the report and the waveforms
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: lc75sim
          path: results/
