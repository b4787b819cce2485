using Dispatch.Planning;
using Dispatch.Service.Hosting;

namespace Dispatch.Service.Limiting;

/// <summary>The limits that docs/limits.md describes.</summary>
internal sealed class LimitSettings
{
    private const int Kibibyte = 1024;
    private const int Mebibyte = 1024 * Kibibyte;

    public LimitSettings(SettingsReader read)
    {
        BodyBytes = read.Integer("Limits:BodyBytes", 64 * Kibibyte, Kibibyte, 16 * Mebibyte);
        SiteBytes = read.Integer("Limits:SiteBytes", 32 * Mebibyte, Kibibyte, 512 * Mebibyte);
        Nesting = read.Integer("Limits:Nesting", 32, 4, 32);
        SiteNodes = read.Integer("Limits:SiteNodes", 50_000, 1, int.MaxValue);
        SiteEdges = read.Integer("Limits:SiteEdges", 200_000, 1, int.MaxValue);
        SiteZones = read.Integer("Limits:SiteZones", 20_000, 1, int.MaxValue);
        OpenTasks = read.Integer("Limits:OpenTasks", 100_000, 1, int.MaxValue);
        Robots = read.Integer("Limits:Robots", 10_000, 1, int.MaxValue);
        RequestsPerSecond = read.Integer("Limits:RequestsPerSecond", 200_000, 0, int.MaxValue);
        WaitingWrites = read.Integer("Limits:WaitingWrites", 5000, 1, int.MaxValue);
        InvalidInputException.ThrowIfAny(read.Faults);
    }

    public int BodyBytes { get; }

    public int SiteBytes { get; }

    public int Nesting { get; }

    public int SiteNodes { get; }

    public int SiteEdges { get; }

    public int SiteZones { get; }

    public int OpenTasks { get; }

    public int Robots { get; }

    /// <summary>For each caller, on each replica; 0 for no limit.</summary>
    public int RequestsPerSecond { get; }

    public int WaitingWrites { get; }

    /// <summary>Ends a refusal, so that its reader knows which setting to raise.</summary>
    public static string Cite(string name, int value) => $"the limit is {value} (Dispatch__Limits__{name})";
}
