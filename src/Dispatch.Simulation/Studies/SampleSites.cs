using Dispatch.Formats.Sites;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Studies;

/// <summary>The thesis's two maps, rebuilt from the thesis's description of them.</summary>
internal static class SampleSites
{
    public static Site Artificial { get; } = Read("artificial.json");

    public static Site Hospital { get; } = Read("hospital.json");

    private static Site Read(string name)
    {
        using var stream = typeof(SampleSites).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return SiteJson.Read(bytes);
    }
}
