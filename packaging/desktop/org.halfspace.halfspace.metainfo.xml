<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.halfspace.halfspace</id>
  <name>Halfspace</name>
  <summary>Teach and explore event-triggered control</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Edit a plant, its gain and its triggering rules, and watch the triggering region, the phase
      portrait, the Lyapunov decay and the event timeline move together.
    </p>
    <ul>
      <li>Exact event times and stability certificates for five triggering rules</li>
      <li>Delay, loss, disturbances, observers, nonlinear plants and typed rules</li>
      <li>Maps of outcomes, Monte Carlo comparison, tuning and an energy budget</li>
      <li>A Lyapunov safety gate for neural policies in ONNX files</li>
      <li>Examples, guided lessons and a projector mode</li>
      <li>Figures as PDF, SVG, PNG and PGFPlots, data as CSV, and animations</li>
    </ul>
  </description>
  <launchable type="desktop-id">halfspace.desktop</launchable>
  <provides>
    <binary>halfspace</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.1.0" date="2026-12-21"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
