using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.Faults;

/// <summary>Blocks and clears the world's zones by chance, one tick at a time. All clear when the faults stop.</summary>
internal sealed class RandomBlockages(SimulatedWorld world, FaultInjector faults)
{
    /// <summary>Decides which zones are blocked during the tick that the world is about to enter.</summary>
    public void AddForTickAt(double startSeconds)
    {
        foreach (var zone in RingSite.ZonesThatBlock)
        {
            if (ChoosesToBlock(zone))
            {
                world.Blockages.Add(zone, startSeconds, startSeconds + Timeline.Tick.TotalSeconds);
            }
        }
    }

    private bool ChoosesToBlock(int zone)
    {
        var isBlocked = world.Blockages.IsBlocked(zone);
        var clears = isBlocked && (!faults.IsActive || faults.Chance(0.3));
        if (clears)
        {
            return false;
        }

        var blocksAnew = faults.Injects("blockage", probability: 0.06);
        return isBlocked || blocksAnew;
    }
}
