using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks;

/// <summary>What each reader costs at ten times the size.</summary>
internal static class ReaderScaling
{
    public static void Run()
    {
        var hospital = new SiteGraph(SampleSites.Both[1]);
        Console.WriteLine("| reader | size | ms | at ten times the size: time | allocations |\n|---|---|---|---|---|");
        Compare("task list, CSV", 10_000, TaskCsv, file => TaskList.Read(file, hospital, new()));
        Compare("site", 2000, nodes => SiteJson.Write(Tower.Of(nodes, nodes / 25)), Import);
        Compare("Open-RMF nav graph", 2000, NavGraph, Import);
        Compare("Open-RMF building", 2000, Building, Import);
        Compare("LIF", 2000, Lif, Import);
        Compare("openTCS", 2000, OpenTcs, Import);
    }

    private static void Import(byte[] file) => MapImporter.Import(file);

    private static void Compare(string reader, int size, Func<int, string> write, Action<byte[]> read)
    {
        var (small, large) = (Encoding.UTF8.GetBytes(write(size)), Encoding.UTF8.GetBytes(write(10 * size)));
        Measure.Warm(() => read(small));
        var seconds = Measure.MedianSeconds(3, () => read(small), () => read(large));
        var growth = (double)Measure.AllocatedBytes(() => read(large)) / Measure.AllocatedBytes(() => read(small));
        Console.WriteLine($"| {reader} | {size:N0} | {1000 * seconds[0]:F0} | {seconds[1] / seconds[0]:F1} | {growth:F1} |");
    }

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => line(i) + "\n"));

    private static string TaskCsv(int rows) =>
        "id,pickup,dropoff,deadline\n" + Lines(rows, row => $"t{row},pharmacy,ward-2n5,2026-03-02T08:00:00Z");

    // The maps are rings.
    private static string NavGraph(int nodes) =>
        $"building_name: ring\nlevels:\n  L1:\n    vertices:\n{Lines(nodes, i => $"    - [{i}, 0, {{name: n{i}}}]")}"
        + $"    lanes:\n{Lines(nodes, i => $"    - [{i}, {(i + 1) % nodes}, {{}}]")}";

    private static string Building(int nodes) =>
        $"name: ring\ncoordinate_system: cartesian_meters\nlevels:\n  L1:\n    elevation: 0\n"
        + $"    vertices:\n{Lines(nodes, i => $"    - [{i}, 0, 0, n{i}]")}"
        + $"    lanes:\n{Lines(nodes, i => $"    - [{i}, {(i + 1) % nodes}, {{graph_idx: [2, 0]}}]")}";

    private static string Lif(int count)
    {
        var types = new[] { new { vehicleTypeId = "robot" } };
        var nodes = Enumerable.Range(0, count)
            .Select(i => new { nodeId = $"n{i}", mapId = "1", nodePosition = new { x = i, y = 0 }, vehicleTypeNodeProperties = types });
        var edges = Enumerable.Range(0, count).Select(i =>
            new { edgeId = $"e{i}", startNodeId = $"n{i}", endNodeId = $"n{(i + 1) % count}", vehicleTypeEdgeProperties = types });
        return JsonSerializer.Serialize(new { layouts = new[] { new { layoutId = "ring", nodes, edges } } });
    }

    private static string OpenTcs(int nodes) => XElement.Parse(
        "<model version='7.0.0' name='ring'>"
        + Lines(nodes, i => $"<point name='n{i}' positionX='{1000 * i}' positionY='0' positionZ='0' type='HALT_POSITION'/>")
        + Lines(nodes, i =>
            $"<path name='e{i}' sourcePoint='n{i}' destinationPoint='n{(i + 1) % nodes}' length='1000' maxVelocity='1000'/>")
        + "</model>").ToString();
}
