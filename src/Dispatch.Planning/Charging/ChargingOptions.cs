namespace Dispatch.Planning.Charging;

/// <summary>When robots go to charge, and for how long.</summary>
public sealed record ChargingOptions
{
    /// <summary>The plain rule that the default is measured against: work down to the reserve, and then charge until full.</summary>
    public static ChargingOptions Threshold { get; } = new() { TopUpBelowPercent = 0, StintPercent = 100, LooksAhead = false };

    /// <summary>What a robot is to have left when it reaches a charger after its work.</summary>
    public double ReservePercent { get; init; } = 15;

    /// <summary>An idle robot with less than this tops up: it charges until it is full or gets a task.</summary>
    public double TopUpBelowPercent { get; init; } = 80;

    /// <summary>The level at which a charge ends.</summary>
    public double FullPercent { get; init; } = 95;

    /// <summary>
    /// A stint is the least that a robot which has to charge gains before it works again, so that the trip is worth making.
    /// </summary>
    public double StintPercent { get; init; } = 15;

    /// <summary>No robot starts a charge that could wait while this share of the fleet is charging. One robot may always charge.</summary>
    public double MostChargingShare { get; init; } = 0.5;

    /// <summary>Whether robots take early turns at charging when they would otherwise run low together.</summary>
    public bool LooksAhead { get; init; } = true;

    /// <summary>What is assumed of a robot until its own rates are learnt.</summary>
    public BatteryRates Rates { get; init; } = BatteryRates.Assumed;

    /// <summary>A robot may dip into its reserve to deliver a load, but not into this last part of it.</summary>
    internal double UntouchablePercent => ReservePercent / 3;

    internal int MaxChargingAtOnce(int fleetSize) => Math.Max(1, (int)(MostChargingShare * fleetSize));
}
