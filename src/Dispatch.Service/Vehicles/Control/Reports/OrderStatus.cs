namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>How far a vehicle has got with the order that it was sent.</summary>
internal enum OrderStatus
{
    /// <summary>There is no order, or the vehicle's state does not name it yet.</summary>
    NotBegun,

    /// <summary>The vehicle's state names the order, and it has more of it to do or an update still to take.</summary>
    UnderWay,

    /// <summary>The vehicle has finished the order, or has stopped, or is known never to have taken it.</summary>
    Ended,

    /// <summary>The vehicle may have had the order and no longer does, as after a restart.</summary>
    Lost,
}
