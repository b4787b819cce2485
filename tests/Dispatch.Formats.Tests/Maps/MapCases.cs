namespace Dispatch.Formats.Tests.Maps;

/// <summary>Small made-up maps, each of a kind that is easy to misread.</summary>
internal static class MapCases
{
    public static string PathOf(string name) => TestFiles.InRepository($"tests/Dispatch.Formats.Tests/Maps/Cases/{name}");
}
