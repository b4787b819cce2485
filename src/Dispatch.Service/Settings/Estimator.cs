using Dispatch.Planning.Estimation;

namespace Dispatch.Service.Settings;

/// <summary>A value of the <c>Estimator</c> setting, which says how each zone's mean free and blocked times are learnt.</summary>
/// <param name="Options">Null if nothing is learnt.</param>
internal sealed record Estimator(string Name, EstimationOptions? Options)
{
    private static readonly Estimator Default = new("per-zone", new EstimationOptions());

    // The pooled ones are the thesis's: one estimate for all zones, by maximum a posteriori or by maximum likelihood.
    private static readonly Estimator[] All =
    [
        Default,
        new("pooled-map", EstimationOptions.ThesisMap),
        new("pooled-mle", EstimationOptions.ThesisMle),
        new("off", Options: null),
    ];

    public static EstimationOptions? Read(SettingsReader read)
    {
        var chosen = read.Choice("Estimator", Default, All, estimator => estimator.Name);
        return chosen.Options;
    }
}
