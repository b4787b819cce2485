using Dispatch.Benchmarks;
using Dispatch.Benchmarks.Load;

Action? benchmark = args switch
{
    ["simulation"] => SimulationSpeed.Run,
    ["or-tools", var folder] => () => SearchSpeed.BesideOrTools(folder),
    ["anytime", var folder] => () => SearchSpeed.BesideItself(folder),
    ["readers"] => ReaderScaling.Run,
    ["large-site"] => LargeSite.Run,
    ["quality", .. var sites] => () => PlanQuality.Compare(sites),
    ["shares", "--sensors", .. var folders] => () => LateShares.Compare(folders, withSensors: true),
    ["shares", .. var folders] => () => LateShares.Compare(folders, withSensors: false),
    ["parts"] => PlanQuality.Ablate,
    ["charging"] => () => ChargingWeeks.Run(weeks: 2),
    ["charging", var text] when int.TryParse(text, out var weeks) && weeks > 0 => () => ChargingWeeks.Run(weeks),
    ["charging-cost"] => ChargingCost.Run,
    ["calibration"] => Calibration.Run,
    ["load", var program, var database, .. var parts] => () => LoadTest.RunAsync(program, database, parts).GetAwaiter().GetResult(),
    ["reaction", var program, var server, .. var filters] => () => Reaction.RunAsync(program, server, filters).GetAwaiter().GetResult(),
    ["lists", var program, var server] => () => new LongLists(program, server).RunAsync().GetAwaiter().GetResult(),
    ["reconciling"] => ReconcilingCost.Run,
    ["beside", var release, var program] => () => BesideRelease.Run(release, program),
    ["load-beside", var release, var program, var server] =>
        () => RatesBesideRelease.RunAsync(release, program, server).GetAwaiter().GetResult(),
    _ => null,
};

if (benchmark is null)
{
    Console.Error.WriteLine("Name a benchmark; docs/research/benchmarks.md lists them.");
    return 2;
}

benchmark();
return 0;
