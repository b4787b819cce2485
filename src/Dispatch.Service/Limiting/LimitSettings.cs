using Dispatch.Service.Settings;

namespace Dispatch.Service.Limiting;

/// <summary>The limits on what callers may send, and on what the service holds in memory.</summary>
internal sealed class LimitSettings(SettingsReader read)
{
    private const int Kibibyte = 1024;
    private const int Mebibyte = 1024 * Kibibyte;

    private readonly int bufferedBytes = read.Integer("Limits:BufferedBytes", fallback: 128 * Mebibyte, min: Kibibyte);

    public int BodyBytes { get; } = read.Integer("Limits:BodyBytes", fallback: 64 * Kibibyte, min: Kibibyte, max: 16 * Mebibyte);

    /// <summary>Takes the place of <see cref="BodyBytes"/> on a route that is marked with <see cref="LargeBody"/>.</summary>
    public int SiteBytes { get; } = read.Integer("Limits:SiteBytes", fallback: 32 * Mebibyte, min: Kibibyte, max: 512 * Mebibyte);

    /// <summary>Bounds the bodies that are arriving, and also the large files that await their turn. Any one body always fits.</summary>
    public int BufferedBytes => Math.Max(bufferedBytes, Math.Max(SiteBytes, BodyBytes));

    /// <summary>How long a sender may pause within a body.</summary>
    public int BodySilenceSeconds { get; } = read.Integer("Limits:BodySilenceSeconds", fallback: 30, min: 1, max: 3600);

    /// <summary>How deeply the objects and arrays of a JSON body may be nested.</summary>
    public int Nesting { get; } = read.Integer("Limits:Nesting", fallback: 32, min: 4, max: 32);

    public int SiteNodes { get; } = read.Integer("Limits:SiteNodes", fallback: 50_000, min: 1);

    public int SiteEdges { get; } = read.Integer("Limits:SiteEdges", fallback: 200_000, min: 1);

    public int SiteZones { get; } = read.Integer("Limits:SiteZones", fallback: 20_000, min: 1);

    public int OpenTasks { get; } = read.Integer("Limits:OpenTasks", fallback: 200_000, min: 1);

    public int Robots { get; } = read.Integer("Limits:Robots", fallback: 10_000, min: 1);

    /// <summary>For each caller, on each replica; 0 for no limit.</summary>
    public int RequestsPerSecond { get; } = read.Integer("Limits:RequestsPerSecond", fallback: 200_000, min: 0);

    /// <summary>For each client address, on each replica; 0 for no limit.</summary>
    public int KeylessRequestsPerSecond { get; } = read.Integer("Limits:KeylessRequestsPerSecond", fallback: 30, min: 0);

    /// <summary>How many writes may await their commit at once, on each replica.</summary>
    public int WaitingWrites { get; } = read.Integer("Limits:WaitingWrites", fallback: 5000, min: 1);

    /// <summary>The words that end a refusal, so that its reader knows which setting to raise.</summary>
    public static string Describe(string name, int value) => $"the limit is {value} (Dispatch__Limits__{name})";
}
