using Dispatch.Service.Settings;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Settings;

/// <summary>The settings that docs/vda5050.md describes.</summary>
internal sealed class VehicleSettings
{
    private readonly Dictionary<string, string> mapOfFloor = [];

    public VehicleSettings(SettingsReader read)
    {
        Broker = BrokerSettings.Read(read);
        var interfaceName = read.Text("Vda5050:InterfaceName") ?? "uagv";
        if (Topics.LevelFault(interfaceName) is { } cause)
        {
            read.AddFault("Vda5050:InterfaceName", cause);
        }

        Topics = new Topics(interfaceName);
        BaseEdges = read.Integer("Vda5050:BaseEdges", 2, 1, 100);
        DeviationMetres = read.Number("Vda5050:DeviationMetres", 0.5, 0.01, 10);
        BlockedErrorTypes = read.List("Vda5050:BlockedErrorTypes").ToHashSet();
        BlockedAfter = read.Seconds("Vda5050:BlockedAfterSeconds", 10, 0.1, 3600);
        RetryAfter = read.Seconds("Vda5050:RetrySeconds", 30, 0.1, 3600);
        foreach (var item in read.List("Vda5050:MapIds"))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] floor, [_, ..] map] || !mapOfFloor.TryAdd(floor, map))
            {
                read.AddFault("Vda5050:MapIds", $"must give each floor once, as in '1=ground,2=first', and '{item}' does not");
            }
        }
    }

    /// <summary>Null if VDA 5050 is off.</summary>
    public BrokerSettings? Broker { get; }

    public Topics Topics { get; }

    /// <summary>How many edges are released ahead of a vehicle, with the one that it is on.</summary>
    public int BaseEdges { get; }

    /// <summary>How near a vehicle must be to count as being on a node.</summary>
    public double DeviationMetres { get; }

    public IReadOnlySet<string> BlockedErrorTypes { get; }

    /// <summary>How long a vehicle stands on a released edge before that counts as a blockage.</summary>
    public TimeSpan BlockedAfter { get; }

    /// <summary>Before a failed action, or an edge that was seen blocked, is tried again.</summary>
    public TimeSpan RetryAfter { get; }

    public string MapOf(string floor) => mapOfFloor.GetValueOrDefault(floor, floor);
}
