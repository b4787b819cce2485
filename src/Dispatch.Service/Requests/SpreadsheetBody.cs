using Microsoft.OpenApi;

namespace Dispatch.Service.Requests;

/// <summary>Marks a route whose body is a CSV or xlsx file.</summary>
/// <param name="Example">CSV that succeeds as it stands on the sample hospital.</param>
internal sealed record SpreadsheetBody(string Example)
{
    public OpenApiRequestBody Describe() => new()
    {
        Required = true,
        Content = new Dictionary<string, OpenApiMediaType>
        {
            ["text/csv"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String }, Example = Example },
            ["application/octet-stream"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } },
        },
    };
}
