namespace Dispatch.Planning.Charging;

/// <summary>Shares out the chargers for one round, each to one robot.</summary>
/// <remarks>
/// Robots keep the chargers that they are on or heading for. Then those that need one choose, the weakest first, and may turn
/// a top-up away or queue. Top-ups take what is left. Prices are in seconds.
/// </remarks>
/// <param name="parkedOn">The nodes where robots stand idle.</param>
internal sealed class ChargerBookings(ChargerMap map, ChargingOptions options, int fleetSize, List<int> parkedOn)
{
    // A blocked way to a charger is a worse risk than its expected wait says.
    private const double WaitFactor = 3;
    private const double SwitchPrice = 20;
    private const double DisplacingPrice = 900;
    private const double LastResortPrice = 1e8;
    private const double OutOfReachPrice = 1e9;

    // How much weaker a robot must be to take the place of another that has as much need, or as little.
    private const double SwapPercent = 20;
    private const double RescuePercent = 8;

    private readonly Dictionary<int, Claim> holders = [];

    public bool IsBooked(int node) => holders.ContainsKey(node);

    public bool Holds(Claim claim) => claim.Charger is { } charger && ReferenceEquals(holders.GetValueOrDefault(charger), claim);

    public void Share(List<Claim> claims)
    {
        claims.Sort(static (first, second) => (!first.IsNeeded, first.Percent, first.Index)
            .CompareTo((!second.IsNeeded, second.Percent, second.Index)));

        foreach (var claim in claims)
        {
            Keep(claim, claim.Previous?.Node);
        }

        foreach (var claim in claims)
        {
            Keep(claim, claim is { IsNeeded: true, Charger: null } ? claim.From : null);
        }

        // A robot that is still on its way chooses again, since its way may have been cut.
        foreach (var claim in claims)
        {
            if (claim.Charger != claim.From || !Holds(claim))
            {
                Choose(claim);
            }
        }
    }

    private void Keep(Claim claim, int? charger)
    {
        if (charger is { } node && !claim.HasFailedAt(node) && map.Chargers.Contains(node) && holders.TryAdd(node, claim))
        {
            claim.Charger = node;
        }
    }

    private void Choose(Claim claim)
    {
        var had = Holds(claim) && holders.Remove(claim.Charger!.Value) ? claim.Charger : null;
        var (best, least) = (default(int?), double.PositiveInfinity);
        foreach (var charger in map.Chargers)
        {
            var price = PriceOfUsing(claim, charger, mayAdd: had is not null || holders.Count < options.MostChargingOf(fleetSize));
            if (price < least && price + PriceOfTrip(claim, charger) - (charger == had ? SwitchPrice : 0) is var total && total < least)
            {
                (best, least) = (charger, total);
            }
        }

        claim.Charger = best;
        if (best is { } chosen && (!holders.TryGetValue(chosen, out var holder) || Displaces(claim, holder, chosen)))
        {
            holders[chosen] = claim;
        }
    }

    private double PriceOfUsing(Claim claim, int charger, bool mayAdd) => holders.GetValueOrDefault(charger) switch
    {
        null when claim is { IsNeeded: false, PutsOffStops: false } && !mayAdd => double.PositiveInfinity,
        null => charger != claim.From && parkedOn.Contains(charger) ? DisplacingPrice : 0,
        var holder when Displaces(claim, holder, charger) => DisplacingPrice,
        var holder when claim.IsNeeded || claim.PutsOffStops => DisplacingPrice + holder.BatteryBudget.SecondsToCharge(
            holder.Previous?.RestUntilPercent ?? (holder.Percent + options.StintPercent)),
        _ => double.PositiveInfinity,
    };

    private double PriceOfTrip(Claim claim, int charger)
    {
        var trip = map.Graph.LegBetween(claim.From, charger);
        var (seconds, left) = (trip.DriveSeconds + (WaitFactor * trip.WaitSeconds), claim.Percent - claim.BatteryBudget.Use(trip));
        var isPoor = claim.HasFailedAt(charger) || !map.Graph.Site.Connects(charger, claim.From);
        return claim.IsNeeded || claim.PutsOffStops ? seconds + (left > 0 ? 0 : OutOfReachPrice) + (isPoor ? LastResortPrice : 0)
            : left >= options.ReservePercent && !isPoor ? seconds
            : double.PositiveInfinity;
    }

    private bool Displaces(Claim claim, Claim holder, int charger) => (claim.IsNeeded, holder.IsNeeded) switch
    {
        // The fault may be the robot's own, so one that has gained nothing here gives way to one that may.
        _ when claim.HasFailedAt(charger) => false,
        (true, _) when holder.HasFailedAt(charger) => true,
        (true, false) => true,
        (true, true) => claim.Percent < options.ReservePercent / 2 && claim.Percent + RescuePercent < holder.Percent,
        (false, false) => claim.Percent + SwapPercent < holder.Percent,
        _ => false,
    };
}
