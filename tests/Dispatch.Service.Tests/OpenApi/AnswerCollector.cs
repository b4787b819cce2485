using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

/// <summary>An operation of the OpenAPI document, with its examples.</summary>
internal sealed record ApiOperation(string Method, string Path, JsonNode Definition)
{
    public string Name => (string)Definition["operationId"];

    public IEnumerable<JsonNode> Parameters => Definition["parameters"]?.AsArray() ?? [];

    public string ExampleId => (string)Parameters.SingleOrDefault(parameter => (string)parameter["name"] == "id")?["example"];

    public string ExampleBody =>
        (string)Content?["text/csv"]?["example"] ?? Content?["application/json"]["example"].ToJsonString();

    private JsonNode Content => Definition["requestBody"]?["content"];
}

/// <summary>Calls the operations of the committed OpenAPI document, and has Ajv hold their answers against it.</summary>
internal sealed class AnswerCollector(TestService service)
{
    private static readonly string DocumentPath = TestFiles.InRepository("openapi/dispatch.v1.json");

    private readonly HashSet<CollectedAnswer> answers = [];

    public TestService Service { get; set; } = service;

    public List<ApiOperation> Operations { get; } =
    [
        .. JsonNode.Parse(File.ReadAllText(DocumentPath))["paths"].AsObject()
            .SelectMany(path => path.Value.AsObject().Select(method => new ApiOperation(method.Key, path.Key, method.Value))),
    ];

    public ApiOperation this[string name] => Operations.Single(operation => operation.Name == name);

    /// <summary>What is not given is taken from the operation's examples.</summary>
    public async Task<Answer> CallAsync(
        ApiOperation operation, string id = null, string body = null, string query = null, params (string, string)[] headers)
    {
        var url = $"{operation.Path.Replace("{id}", id ?? operation.ExampleId)}?{query}";
        var answer = await Service.SendAsync(HttpMethod.Parse(operation.Method), url, body ?? operation.ExampleBody, headers);

        // The events of a stream are added one by one.
        if (answer.MediaType != "text/event-stream")
        {
            Add(operation, answer.Status, answer.MediaType, answer.Text);
        }

        return answer;
    }

    public void Add(ApiOperation operation, int status, string mediaType, string body) =>
        answers.Add(new CollectedAnswer(operation.Method, operation.Path, status, mediaType, body));

    public async Task<string> ValidateAsync()
    {
        var script = TestFiles.InRepository("tests/Dispatch.Service.Tests/OpenApi/validate-answers.js");
        using var node = Process.Start(new ProcessStartInfo(InstalledProgram.FindNodeWith("ajv-formats"), [script, DocumentPath])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var faults = node.StandardOutput.ReadToEndAsync();
        var errors = node.StandardError.ReadToEndAsync();
        await JsonSerializer.SerializeAsync(node.StandardInput.BaseStream, answers, JsonSerializerOptions.Web);
        node.StandardInput.Close();
        await node.WaitForExitAsync();
        Assert.True(node.ExitCode == 0, await errors);
        return await faults;
    }

    private sealed record CollectedAnswer(string Method, string Path, int Status, string MediaType, string Body);
}
