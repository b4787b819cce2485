using Dispatch.Service.Tests.Vehicles;

namespace Dispatch.Service.Tests;

/// <summary>Real answers of every operation, errors too, fit the committed OpenAPI document.</summary>
public class AnswerSchemaTests
{
    [Fact]
    public async Task Every_operation_answers_as_the_document_says()
    {
        await using var floor = await VehicleFloor.StartAsync(settings: "Limits:KeylessRequestsPerSecond=0");
        var service = floor.Service;
        var api = new AnswerCollector(service);

        await CallDuringDeliveryAsync(floor, api);
        await CallExamplesAsync(service, api);
        await CallWronglyAsync(service, api);
        await ReadEventsAsync(service, api);
        await CallWithoutSiteAsync(api);

        var faults = await api.ValidateAsync();
        Assert.True(faults == "", faults);
    }

    [Fact]
    public async Task A_wrong_answer_and_an_operation_without_one_are_named()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var api = new AnswerCollector(service);
        api.Add(api["GetCaller"], 200, "application/json", """{ "name": null, "role": "cook", "colour": "red" }""");
        api.Add(api["GetCaller"], 418, "application/json", "{}");

        var faults = await api.ValidateAsync();

        Assert.Contains("get /api/v1/me 200: /name must be string", faults);
        Assert.Contains("/role must be equal to one of the allowed values", faults);
        Assert.Contains("colour", faults);
        Assert.Contains("418: the status is not documented", faults);
        Assert.Contains("get /api/v1/site 200: no such answer was checked", faults);
    }

    /// <summary>A vehicle's delivery fills the fields that are null at rest, such as its order and its task's assignment.</summary>
    private static async Task CallDuringDeliveryAsync(VehicleFloor floor, AnswerCollector api)
    {
        await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        while (floor.World.Handlings.Count < 2)
        {
            Assert.True(floor.Service.Now.Minute < 10, "The delivery never ended.");
            await floor.RunAsync(3);
            await api.CallAsync(api["GetVehicle"], "v1");
            await api.CallAsync(api["GetRobot"], "v1");
            await api.CallAsync(api["GetRoute"], "v1");
            await api.CallAsync(api["GetTask"], "t1");
        }

        await floor.UntilFinishedAsync("t1");
        var route = await api.CallAsync(api["GetRoute"], "v1");
        await api.CallAsync(api["GetRoute"], "v1", headers: ("If-None-Match", route.Headers.ETag.Tag));
    }

    /// <summary>Each write is sent twice, and everything is read after it.</summary>
    private static async Task CallExamplesAsync(TestService service, AnswerCollector api)
    {
        var writes = api.Operations.Where(operation => operation.Method != "get")
            .OrderByDescending(operation => operation.Name is "PutRobot" or "PutVehicle" or "SubmitTask")
            .ThenBy(operation => operation.Method == "delete");
        foreach (var write in writes)
        {
            var id = await OpenApiTests.ArrangeAsync(service, write.Name);
            await api.CallAsync(write, id);
            await api.CallAsync(write, id);
            await service.PlanAsync();
            foreach (var read in api.Operations.Where(operation => operation.Method == "get" && operation.Name != "StreamEvents"))
            {
                await api.CallAsync(read);
            }
        }
    }

    private static async Task CallWithoutSiteAsync(AnswerCollector api)
    {
        await using var empty = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = null });
        api.Service = empty;
        foreach (var operation in api.Operations.Where(operation => operation.Name != "PutSite"))
        {
            await api.CallAsync(operation);
        }
    }

    private static async Task CallWronglyAsync(TestService service, AnswerCollector api)
    {
        var sensorKey = await service.BecomeAsync("sensor");
        await service.BecomeAsync("admin");
        await service.RegisterAsync("robot-1");
        var adminKey = service.Key;
        foreach (var operation in api.Operations)
        {
            service.Key = null;
            await api.CallAsync(operation);
            service.Key = sensorKey;
            await api.CallAsync(operation);
            service.Key = adminKey;
            await api.CallAsync(operation, id: "nothing");
            await api.CallAsync(operation, id: new string('x', 300));
            await CallWithBadQueriesAsync(api, operation);
            await CallWithBadBodiesAsync(api, operation);
        }
    }

    private static async Task CallWithBadQueriesAsync(AnswerCollector api, ApiOperation operation)
    {
        foreach (var parameter in operation.Parameters.Where(parameter => (string)parameter["in"] == "query"))
        {
            await api.CallAsync(operation, query: $"{parameter["name"]}=?");
            await api.CallAsync(operation, query: $"{parameter["name"]}=-1");
        }
    }

    private static async Task CallWithBadBodiesAsync(AnswerCollector api, ApiOperation operation)
    {
        if (operation.ExampleBody is null)
        {
            return;
        }

        string[] bodies = ["{", "{}", new string(' ', 70_000), operation.ExampleBody.Replace("pharmacy", "nowhere")];
        foreach (var body in bodies)
        {
            await api.CallAsync(operation, body: body);
        }
    }

    private static async Task ReadEventsAsync(TestService service, AnswerCollector api)
    {
        await service.SubmitAsync("last");
        using var reader = await EventReader.OpenAsync(service, "?after=0");
        while (await reader.NextAsync() is { } message)
        {
            api.Add(api["StreamEvents"], 200, "text/event-stream", message.ToJsonString());
            if ((string)message["data"]["task"] == "last")
            {
                return;
            }
        }
    }
}
