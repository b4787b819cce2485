using Dispatch.Benchmarks;

var benchmarks = new Dictionary<string, Action<string[]>>
{
    ["simulation"] = _ => SimulationSpeed.Run(),
};

if (args is not [var name, .. var rest] || !benchmarks.TryGetValue(name, out var benchmark))
{
    Console.Error.WriteLine($"Name a benchmark: {string.Join(", ", benchmarks.Keys)}");
    return 2;
}

benchmark(rest);
return 0;
