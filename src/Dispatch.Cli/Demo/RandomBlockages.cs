using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Blocks the site's zones by chance. Their free and blocked spells are both of exponential length.</summary>
internal sealed class RandomBlockages(Site site, RealTimeWorld world, Random random)
{
    // For zones whose means the site doesn't state: a trolley in a doorway, a few times an hour.
    private const double DefaultMeanFreeSeconds = 900;
    private const double DefaultMeanBlockedSeconds = 40;
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    /// <summary>Waits a tick, and then gives each zone its chance to block.</summary>
    public async Task StepAsync(CancellationToken cancellation)
    {
        await Task.Delay(Tick, cancellation);
        world.CatchUp();
        foreach (var zone in site.Zones)
        {
            var freeSeconds = DrawExponential(zone.MeanFreeSeconds ?? DefaultMeanFreeSeconds);
            var blockedSeconds = DrawExponential(zone.MeanBlockedSeconds ?? DefaultMeanBlockedSeconds);

            // An exponential spell has no memory, so drawing it afresh at each tick gives the right chance that it ends within the tick.
            if (freeSeconds < Tick.TotalSeconds && world.MayBlock)
            {
                world.Block(zone, blockedSeconds);
            }
        }
    }

    private double DrawExponential(double mean) => -mean * Math.Log(1 - random.NextDouble());
}
