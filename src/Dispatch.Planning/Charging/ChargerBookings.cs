using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Charging;

/// <summary>Shares out the chargers for one round, each to one robot.</summary>
/// <remarks>
/// A request is either needed, since the robot cannot work on without it, or a top-up of a robot with nothing to do. Robots first keep the
/// chargers that they are on or heading for. Then those in need choose, the emptiest first, and may displace a top-up or queue. Top-ups
/// take what is left. Each robot chooses the charger with the lowest price: the seconds to get there, plus penalties.
/// </remarks>
/// <param name="parkedNodes">The nodes where robots stand idle.</param>
internal sealed class ChargerBookings(ChargerMap chargers, ChargingOptions options, int fleetSize, List<int> parkedNodes)
{
    // A blocked way to a charger is a worse risk than its expected wait says.
    private const double WaitFactor = 3;

    // The penalties, in seconds, for a charger that: is not the one that the robot had; has another robot on it; has failed this robot or
    // has no way back; or lies further than the battery lasts.
    private const double SwitchPrice = 20;
    private const double DisplacingPrice = 900;
    private const double LastResortPrice = 1e8;
    private const double OutOfReachPrice = 1e9;
    private const double RuledOut = double.PositiveInfinity;

    // How much less charge a robot must have than another to take its charger: when neither is in need, and when both are.
    private const double MinGapToDisplaceTopUpPercent = 20;
    private const double MinGapToDisplaceNeededPercent = 8;

    private readonly Dictionary<int, ChargerRequest> holderOfCharger = [];

    public bool IsBooked(int node) => holderOfCharger.ContainsKey(node);

    /// <summary>Whether the request's charger is booked for it. If not, the robot can only wait beside that charger.</summary>
    public bool IsGranted(ChargerRequest request) =>
        request.Charger is { } charger && ReferenceEquals(holderOfCharger.GetValueOrDefault(charger), request);

    /// <summary>Sorts the requests, most urgent first, and sets the <see cref="ChargerRequest.Charger"/> of each.</summary>
    public void Book(List<ChargerRequest> requests)
    {
        requests.Sort(static (first, second) => RankOf(first).CompareTo(RankOf(second)));

        foreach (var request in requests)
        {
            if (request.PreviousCharge is { } previous && !request.IsStuck)
            {
                BookIfFree(request, previous.Node);
            }
        }

        // A robot in need keeps a charger that it happens to stand on.
        foreach (var request in requests)
        {
            if (request.IsNeeded && request.Charger is null && !request.IsStuck)
            {
                BookIfFree(request, request.From);
            }
        }

        // A robot that is still on its way chooses again, since its way may have been cut.
        foreach (var request in requests)
        {
            var isOnItsOwnCharger = request.Charger == request.From && IsGranted(request);
            if (!isOnItsOwnCharger)
            {
                BookCheapest(request);
            }
        }
    }

    private static (bool IsStuck, bool CanWait, double Percent, int Robot) RankOf(ChargerRequest request) =>
        (request.IsStuck, !request.IsNeeded, request.Percent, request.Robot);

    private void BookIfFree(ChargerRequest request, int node)
    {
        var isFreeCharger = chargers.Usable.Contains(node) && !IsBooked(node);
        if (isFreeCharger && !request.HasFailedAt(node))
        {
            holderOfCharger[node] = request;
            request.Charger = node;
        }
    }

    private void BookCheapest(ChargerRequest request)
    {
        var formerCharger = Release(request);
        request.Charger = CheapestFor(request, formerCharger);
        if (request.Charger is not { } charger)
        {
            return;
        }

        var holder = holderOfCharger.GetValueOrDefault(charger);
        if (holder is null || Displaces(request, holder, charger))
        {
            holderOfCharger[charger] = request;
        }
    }

    /// <returns>The charger that was booked for the request, if any.</returns>
    private int? Release(ChargerRequest request)
    {
        if (!IsGranted(request))
        {
            return null;
        }

        holderOfCharger.Remove(request.Charger!.Value);
        return request.Charger;
    }

    private int? CheapestFor(ChargerRequest request, int? formerCharger)
    {
        var mayTopUp = formerCharger is not null || holderOfCharger.Count < options.MaxChargingAtOnce(fleetSize);
        int? cheapest = null;
        var lowestPrice = RuledOut;
        foreach (var charger in chargers.Usable)
        {
            var price = PriceOfUsing(request, charger, mayTopUp);
            if (price >= lowestPrice)
            {
                continue;
            }

            price += PriceOfTrip(request, charger);
            if (charger == formerCharger)
            {
                price -= SwitchPrice;
            }

            if (price < lowestPrice)
            {
                cheapest = charger;
                lowestPrice = price;
            }
        }

        return cheapest;
    }

    private double PriceOfUsing(ChargerRequest request, int charger, bool mayTopUp)
    {
        if (holderOfCharger.TryGetValue(charger, out var holder))
        {
            return PriceOfUsingBooked(request, holder, charger);
        }

        if (request.IsTopUp && !mayTopUp)
        {
            return RuledOut;
        }

        var hasAnotherParkedOnIt = charger != request.From && parkedNodes.Contains(charger);
        return hasAnotherParkedOnIt ? DisplacingPrice : 0;
    }

    private double PriceOfUsingBooked(ChargerRequest request, ChargerRequest holder, int charger)
    {
        if (Displaces(request, holder, charger))
        {
            return DisplacingPrice;
        }

        if (request.IsTopUp)
        {
            return RuledOut;
        }

        // The robot would queue until the holder may leave.
        var holderLeavesAtPercent = holder.PreviousCharge?.RestUntilPercent ?? (holder.Percent + options.StintPercent);
        return DisplacingPrice + holder.Budget.SecondsToCharge(holderLeavesAtPercent);
    }

    private double PriceOfTrip(ChargerRequest request, int charger)
    {
        var trip = chargers.Graph.LegBetween(request.From, charger);
        var price = trip.DriveSeconds + (WaitFactor * trip.WaitSeconds);
        var percentOnArrival = request.Percent - request.Budget.PercentUsed(trip);
        var hasWayBack = chargers.Graph.HasWayBack(request.From, charger);
        var isLastResort = request.HasFailedAt(charger) || !hasWayBack;
        if (request.IsTopUp)
        {
            var keepsReserve = percentOnArrival >= options.ReservePercent;
            return keepsReserve && !isLastResort ? price : RuledOut;
        }

        if (percentOnArrival <= 0)
        {
            price += OutOfReachPrice;
        }

        if (isLastResort)
        {
            price += LastResortPrice;
        }

        return price;
    }

    private bool RunsFlatOnTheWay(ChargerRequest request, int charger)
    {
        var driving = chargers.Graph.LegBetween(request.From, charger) with { WaitSeconds = 0 };
        return charger != request.From && request.Budget.PercentUsed(driving) >= request.Percent;
    }

    /// <summary>Whether a robot may take a charger from the robot that it is booked for.</summary>
    private bool Displaces(ChargerRequest request, ChargerRequest holder, int charger)
    {
        // A robot that may never arrive takes nothing from one that can use the charger.
        if (request.HasFailedAt(charger) || request.IsStuck || RunsFlatOnTheWay(request, charger))
        {
            return false;
        }

        if (!request.IsNeeded)
        {
            return !holder.IsNeeded && request.Percent + MinGapToDisplaceTopUpPercent < holder.Percent;
        }

        // A holder that has gained nothing here gives way, since the fault may be the holder's and not the charger's.
        if (!holder.IsNeeded || holder.HasFailedAt(charger))
        {
            return true;
        }

        var isNearlyFlat = request.Percent < options.ReservePercent / 2;
        return isNearlyFlat && request.Percent + MinGapToDisplaceNeededPercent < holder.Percent;
    }
}
