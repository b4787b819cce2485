using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

public class ApiPropertyTests
{
    private static readonly int Passes = int.TryParse(
        Environment.GetEnvironmentVariable("DISPATCH_API_PASSES"), out var passes) ? passes : 30;

    [Theory]
    [InlineData(Db.Sqlite, 1)]
    [InlineData(Db.Postgres, 2)]
    public async Task No_input_fails_the_service_or_its_planner(Db db, int seed)
    {
        await using var service = await TestService.StartAsync(db);
        var document = (await service.GetAsync("/swagger/v1/swagger.json")).Json;
        var operations = document["paths"].AsObject()
            .SelectMany(path => path.Value.AsObject().Select(method => (Path: path.Key, Method: method.Key, Operation: method.Value)))
            .ToList();
        var odd = new OddValues(seed);
        var (failures, written) = (new List<string>(), 0);
        await service.SubmitAsync("sample-1");

        for (var pass = 0; pass < Passes; pass++)
        {
            await service.PutAsync("robots/robot-1", new { node = "pharmacy", capacity = 4 });
            foreach (var (path, method, operation) in operations)
            {
                // A body has more ways to be odd than a path has.
                var content = operation["requestBody"]?["content"]["application/json"];
                for (var left = content is null ? 1 : 3; left > 0; left--)
                {
                    var (url, body) = (UrlOf(path, operation, odd), content is null ? null : BodyOf(content, document, odd));
                    var answer = await service.SendAsync(new HttpMethod(method.ToUpperInvariant()), url, body);
                    written += body is not null && answer.Status < 300 ? 1 : 0;
                    if (answer.Status >= 500)
                    {
                        failures.Add($"{answer.Status} for {method} {url} {body?[..Math.Min(body.Length, 300)]}");
                    }
                }
            }

            service.Advance(1);
            await service.PlanAsync();
        }

        await service.RestartAsync();
        await service.PlanAsync();
        (await service.GetAsync("tasks?limit=1000")).Succeeded();
        var errors = service.Log.Split('\n').Where(line => line.Contains("Exception", StringComparison.Ordinal)).Distinct();
        Assert.True(failures.Count == 0, string.Join('\n', failures.Take(10).Concat(errors)));
        Assert.Empty(errors);
        Assert.True(written > Passes, $"Only {written} odd bodies were accepted, so little was tried beyond the parser.");
    }

    private static string BodyOf(JsonNode content, JsonNode document, OddValues odd)
    {
        var schema = document["components"]["schemas"][((string)content["schema"]["$ref"]).Split('/')[^1]];
        return odd.Mutate(content["example"], schema["properties"].AsObject());
    }

    private static string UrlOf(string path, JsonNode operation, OddValues odd)
    {
        var query = new List<string>();
        foreach (var parameter in operation["parameters"]?.AsArray() ?? [])
        {
            var (name, value) = ((string)parameter["name"], odd.TextFor(parameter["schema"]));
            if ((string)parameter["in"] == "path")
            {
                path = path.Replace($"{{{name}}}", Uri.EscapeDataString(odd.OneIn(3) ? value : parameter["example"]?.ToString() ?? "1"));
            }
            else if ((string)parameter["in"] == "query" && odd.OneIn(3) && !IsLongPoll(name, value))
            {
                query.Add($"{name}={Uri.EscapeDataString(value)}");
            }
        }

        return $"{path}?{string.Join('&', query)}";
    }

    // The test's clock stands still, so a poll that waits would never end.
    private static bool IsLongPoll(string name, string value) =>
        name == "waitSeconds" && double.TryParse(value, null, out var seconds) && seconds > 0;
}
