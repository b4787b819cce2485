using Dispatch.Planning.Estimation;
using Dispatch.Service.Hosting;

namespace Dispatch.Service.Zones;

/// <summary>A value of the setting that says how means are learnt.</summary>
internal readonly record struct Estimator(string Name, EstimationOptions? Options)
{
    private static readonly Estimator[] All =
    [
        new("per-zone", new EstimationOptions()),
        new("pooled-map", EstimationOptions.ThesisMap),
        new("pooled-mle", EstimationOptions.ThesisMle),
        new("off", null),
    ];

    public static EstimationOptions? Read(SettingsReader read) =>
        read.Choice("Estimator", All[0], All, estimator => estimator.Name).Options;
}
