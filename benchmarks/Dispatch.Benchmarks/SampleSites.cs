using Dispatch.Formats.Sites;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks;

internal static class SampleSites
{
    public static Site[] Both { get; } = [Load("artificial"), Load("hospital")];

    private static Site Load(string name)
    {
        using var content = new MemoryStream();
        typeof(SampleSites).Assembly.GetManifestResourceStream(name)!.CopyTo(content);
        return SiteJson.Read(content.ToArray());
    }
}
