# What follows a run: explanations, shrinking, waves, reports and golden vectors.
bl55_wing(debug
  USES run
  LIBRARIES nlohmann_json::nlohmann_json
  PUBLIC_HEADERS
    report/text.hpp
  SOURCES
    diagnosis/bus_history.cpp
    diagnosis/diagnosis.cpp
    diagnosis/experiments.cpp
    diagnosis/explanation.cpp
    diagnosis/frame_recorder.cpp
    diagnosis/groups.cpp
    diagnosis/pattern.cpp
    diagnosis/replay.cpp
    diagnosis/rerun.cpp
    diagnosis/restatement.cpp
    diagnosis/run_on.cpp
    diagnosis/transcript.cpp
    explain/decoder.cpp
    explain/explain.cpp
    explain/glass_art.cpp
    golden/answers.cpp
    golden/bench.cpp
    golden/bench_data.cpp
    golden/golden.cpp
    golden/golden_vcd.cpp
    golden/golden_yaml.cpp
    golden/i2c_script.cpp
    golden/pacers.cpp
    html/page.cpp
    html/template.cpp
    recording/choices.cpp
    recording/page.cpp
    recording/report.cpp
    recording/scene.cpp
    recording/witness.cpp
    report/json.cpp
    report/junit.cpp
    report/markup.cpp
    report/text.cpp
    shrink/bus_passes.cpp
    shrink/search.cpp
    shrink/shrink.cpp
    shrink/step_passes.cpp
    shrink/triage.cpp
    wave/fst_file.cpp
    wave/internals.cpp
    wave/panel.cpp
    wave/recorder.cpp
    wave/save_file.cpp
    wave/signals.cpp
    wave/vcd_file.cpp
    wave/wave.cpp
)

bl55_embed(golden/bench.v.in html/assets/page.html html/assets/page.css html/assets/elements.js
  html/assets/charts.js html/assets/viewer.js html/assets/page.js)

# FST files are written by GTKWave's own library, whose sources come with Verilator.
set(fst_folder ${VERILATOR_ROOT}/include/gtkwave)
add_library(bl55_fst OBJECT ${fst_folder}/fastlz.c ${fst_folder}/fstapi.c ${fst_folder}/lz4.c)
target_compile_options(bl55_fst PRIVATE -w -O1 -fno-sanitize=undefined)
target_compile_definitions(bl55_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_sources(bl55_harness PRIVATE $<TARGET_OBJECTS:bl55_fst>)
target_include_directories(bl55_debug SYSTEM PRIVATE ${fst_folder})
