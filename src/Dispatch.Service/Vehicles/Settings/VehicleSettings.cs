using Dispatch.Service.Settings;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Settings;

/// <summary>The settings for VDA 5050 vehicles, whose names begin with <c>Dispatch__Vda5050__</c>.</summary>
internal sealed class VehicleSettings
{
    private readonly Dictionary<string, string> mapIdsByFloor;

    public VehicleSettings(SettingsReader read)
    {
        Broker = BrokerSettings.Read(read);
        Topics = ReadTopics(read);
        BaseEdges = read.Integer("Vda5050:BaseEdges", fallback: 2, min: 1, max: 100);
        DeviationMetres = read.Number("Vda5050:DeviationMetres", fallback: 0.5, min: 0.01, max: 10);
        BlockedErrorTypes = read.List("Vda5050:BlockedErrorTypes").ToHashSet();
        BlockedAfter = read.Seconds("Vda5050:BlockedAfterSeconds", fallback: 10, min: 0.1, max: 3600);
        RetryAfter = read.Seconds("Vda5050:RetrySeconds", fallback: 30, min: 0.1, max: 3600);
        mapIdsByFloor = ReadMapIds(read);
    }

    /// <summary>Null if VDA 5050 is off.</summary>
    public BrokerSettings? Broker { get; }

    public Topics Topics { get; }

    /// <summary>
    /// How many edges of its order a vehicle is allowed to drive ahead, counting the one that it is on. VDA 5050 calls them the base.
    /// </summary>
    public int BaseEdges { get; }

    /// <summary>How near a vehicle must be to count as being on a node.</summary>
    public double DeviationMetres { get; }

    /// <summary>The vendor's error types that mean a blocked way.</summary>
    public IReadOnlySet<string> BlockedErrorTypes { get; }

    /// <summary>How long a vehicle stands still, though it is allowed to drive on, before that counts as a blockage.</summary>
    public TimeSpan BlockedAfter { get; }

    /// <summary>The pause before a failed action, or an edge that was seen blocked, is tried again.</summary>
    public TimeSpan RetryAfter { get; }

    /// <summary>What the vehicles call a floor's map: the floor's own name, unless the settings give another.</summary>
    public string MapIdOf(string floor) => mapIdsByFloor.GetValueOrDefault(floor, floor);

    private static Topics ReadTopics(SettingsReader read)
    {
        var interfaceName = read.Text("Vda5050:InterfaceName") ?? "uagv";
        if (Topics.LevelFault(interfaceName) is { } cause)
        {
            read.AddFault("Vda5050:InterfaceName", cause);
        }

        return new Topics(interfaceName);
    }

    private static Dictionary<string, string> ReadMapIds(SettingsReader read)
    {
        Dictionary<string, string> mapIds = [];
        foreach (var item in read.List("Vda5050:MapIds"))
        {
            var parts = item.Split('=', StringSplitOptions.TrimEntries);
            if (parts is [var floor, var mapId] && floor != "" && mapId != "" && !mapIds.ContainsKey(floor))
            {
                mapIds.Add(floor, mapId);
            }
            else
            {
                read.AddFault("Vda5050:MapIds", $"must give each floor once, as in '1=ground,2=first', and '{item}' does not");
            }
        }

        return mapIds;
    }
}
