namespace Dispatch.Planning.Tours;

/// <summary>A task's pickup or its dropoff.</summary>
public readonly record struct Stop(Delivery Delivery, bool IsPickup)
{
    public int Node => IsPickup ? Delivery.Pickup : Delivery.Dropoff;

    public int LoadChange => IsPickup ? Delivery.Load : -Delivery.Load;

    /// <summary>How long the robot stands at the stop.</summary>
    public double HandlingSeconds => IsPickup ? Delivery.LoadSeconds : Delivery.UnloadSeconds;

    public static Stop PickupOf(Delivery delivery) => new(delivery, IsPickup: true);

    public static Stop DropoffOf(Delivery delivery) => new(delivery, IsPickup: false);
}
