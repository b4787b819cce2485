namespace Dispatch.Service.Tests;

public class OpenApiTests
{
    private const string UpdateVariable = "DISPATCH_UPDATE_OPENAPI";

    [Fact]
    public async Task The_committed_document_is_the_one_served()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var path = TestFiles.InRepository("openapi/dispatch.v1.json");
        var served = (await service.GetAsync("/swagger/v1/swagger.json")).Succeeded().Text.Replace(@"\r\n", @"\n")
            .ReplaceLineEndings("\n") + "\n";
        if (Environment.GetEnvironmentVariable(UpdateVariable) is not null)
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(served == await File.ReadAllTextAsync(path), $"{path} is stale: run this test with {UpdateVariable}=1.");
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Every_example_succeeds_as_it_stands(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        var document = (await service.GetAsync("/swagger/v1/swagger.json")).Json;
        var operations = document["paths"].AsObject()
            .SelectMany(path => path.Value.AsObject().Select(method => (Path: path.Key, Method: method.Key, Operation: method.Value)))
            .OrderByDescending(entry => (string)entry.Operation["operationId"] is "PutRobot" or "PutVehicle" or "SubmitTask")
            .ThenBy(entry => entry.Method == "delete");

        foreach (var (path, method, operation) in operations)
        {
            var id = operation["parameters"]?.AsArray().SingleOrDefault(parameter => (string)parameter["name"] == "id")?["example"];
            var content = operation["requestBody"]?["content"];
            var body = (object)(string)content?["text/csv"]?["example"] ?? content?["application/json"]["example"];
            id = await ArrangeAsync(service, (string)operation["operationId"]) ?? id;
            var answer = await service.SendAsync(new HttpMethod(method.ToUpperInvariant()), path.Replace("{id}", (string)id), body);

            Assert.True(answer.Status is >= 200 and < 300, $"{method} {path}: {answer.Text}");
            Assert.False(string.IsNullOrEmpty((string)operation["summary"]), $"{method} {path} has no summary.");
        }
    }

    /// <summary>Some operations need a state that the other examples do not leave behind.</summary>
    /// <returns>The id to use in place of the example's.</returns>
    internal static async Task<string> ArrangeAsync(TestService service, string operation)
    {
        switch (operation)
        {
            case "RelocateLoad" or "DeliverByHand":
                await service.CarryAsync("robot-1", operation);
                return operation;
            case "ReassignTask":
                return (await service.SubmitAsync(operation))["id"];
            case "AcknowledgeAlert":
                await service.PostAsync("tasks", new { pickup = "pharmacy", dropoff = "ward-1n5", load = 99 });
                await service.PlanAsync();
                return (await service.GetAsync("alerts"))["items.0.id"];
            default:
                return null;
        }
    }
}
