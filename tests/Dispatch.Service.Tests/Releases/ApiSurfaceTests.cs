using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Releases;

/// <summary>The API still offers all that a release's OpenAPI document promised. RoleTests holds the stated roles to the truth.</summary>
public class ApiSurfaceTests
{
    private const string Document = """
        { "paths": { "/tasks": { "post": {
            "operationId": "Submit",
            "description": "**Roles:** admin, ward.",
            "parameters": [{ "name": "dryRun", "in": "query", "schema": { "type": "boolean" } }],
            "requestBody": { "content": { "application/json": { "schema": { "$ref": "#/components/schemas/Request" } } } },
            "responses": {
              "201": { "content": { "application/json": { "schema": { "$ref": "#/components/schemas/Task" } } } },
              "409": {} } } } },
          "components": { "schemas": {
            "Request": { "type": "object", "required": [], "properties": { "load": { "type": "integer", "nullable": true } } },
            "Task": { "type": "object", "required": ["states"], "properties": {
              "states": { "type": "array", "items": { "allOf": [{ "$ref": "#/components/schemas/State" }] } } } },
            "State": { "type": "string", "enum": ["queued", "loaded"] } } } }
        """;

    [Theory, ClassData<EachRelease>]
    public async Task Every_route_parameter_field_and_role_of_the_release_is_still_offered(string commit)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var released = new ApiSurface(new Release(commit).ReadJson("openapi.json"));

        var today = new ApiSurface((await service.GetAsync("/swagger/v1/swagger.json")).Succeeded().Json);

        Release.AssertKept(released.BreaksIn(today));
    }

    [Theory]
    [InlineData("/tasks", "/jobs", "POST /tasks exists")]
    [InlineData("post", "put", "POST /tasks exists")]
    [InlineData("Submit", "Create", "is named Submit")]
    [InlineData("admin, ward", "admin", "admits the role ward")]
    [InlineData("dryRun", "trial", "query parameter dryRun exists")]
    [InlineData("'in': 'query'", "'in': 'query', 'required': true", "Now required: POST /tasks query parameter dryRun")]
    [InlineData("'requestBody': {", "'requestBody': { 'required': true,", "Now required: POST /tasks body")]
    [InlineData("409", "422", "answer 409 exists")]
    [InlineData("'load'", "'weight'", "request application/json $.load exists")]
    [InlineData("integer", "string", "$.load is of type integer")]
    [InlineData("'nullable': true", "'nullable': false", "$.load may be null")]
    [InlineData("'required': []", "'required': ['load']", "Now required: POST /tasks request application/json $ field load")]
    [InlineData("states", "stages", "answer 201 application/json $.states exists")]
    [InlineData("['states']", "[]", "$.states is always there")]
    [InlineData("'type': 'array'", "'type': 'array', 'nullable': true", "$.states is never null")]
    [InlineData(", 'loaded'", "", "$.states[] may be loaded")]
    public void A_break_is_named(string before, string after, string expected) =>
        Assert.Contains(BreaksAfterReplacing(before, after), line => line.EndsWith(expected, StringComparison.Ordinal));

    [Theory]
    [InlineData("admin, ward", "admin, staff, ward")]
    [InlineData("'loaded'", "'loaded', 'lost'")]
    [InlineData("'load':", "'door': { 'type': 'object', 'required': ['code'] }, 'load':")]
    [InlineData("'/tasks':", "'/lifts': { 'get': { 'parameters': [{ 'name': 'id', 'required': true, 'schema': {} }] } }, '/tasks':")]
    public void An_addition_is_no_break(string before, string after) => Assert.Empty(BreaksAfterReplacing(before, after));

    /// <summary>Single quotes in the arguments stand for double ones.</summary>
    private static List<string> BreaksAfterReplacing(string before, string after)
    {
        var edited = Document.Replace(before.Replace('\'', '"'), after.Replace('\'', '"'));
        Assert.NotEqual(Document, edited);
        return new ApiSurface(JsonNode.Parse(Document)).BreaksIn(new ApiSurface(JsonNode.Parse(edited)));
    }
}
