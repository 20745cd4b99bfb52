<?xml version="1.0"?>
<!-- A sample benchmark definition. `scripts/benchmark benchexec` puts a copy beside the tasks. -->
<benchmark tool="benchmarking.toolinfo" timelimit="40 s" walltimelimit="20 s" memlimit="4 GB" cpuCores="2">
  <rundefinition name="verify"/>
  <tasks name="all">
    <include>tasks/*.yml</include>
    <propertyfile>check-sat.prp</propertyfile>
  </tasks>
</benchmark>
