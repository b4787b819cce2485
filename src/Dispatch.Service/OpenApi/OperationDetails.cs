using System.Text.Json.Nodes;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Adds to each operation its body, its examples and the meaning of its errors.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    private static readonly Dictionary<string, string> Errors = new()
    {
        ["400"] = "The JSON or a parameter is malformed.",
        ["401"] = "The key or token is missing, unknown, revoked or expired.",
        ["403"] = "The caller's role does not allow it, or it names another robot than the key's.",
        ["404"] = "Nothing has this id.",
        ["409"] = "The present state does not allow it.",
        ["413"] = "The body is too large.",
        ["422"] = "It is well formed, but names something unknown or impossible.",
        ["429"] = "A limit is reached. Send it again after Retry-After seconds.",
        ["503"] = "The database is not answering. Send it again after Retry-After seconds.",
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        operation.Responses ??= [];
        if (metadata.OfType<BodyDescription>().SingleOrDefault() is { } body)
        {
            var content = new OpenApiMediaType { Schema = SchemaOf(body.Schema), Example = JsonNode.Parse(body.Example) };
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = content },
            };
            operation.Responses["413"] = new OpenApiResponse();
            operation.Responses["422"] = new OpenApiResponse();
        }

        if (metadata.OfType<SpreadsheetBody>().SingleOrDefault() is { } spreadsheet)
        {
            operation.RequestBody = spreadsheet.Describe();
            operation.Responses["413"] = new OpenApiResponse();
            operation.Responses["422"] = new OpenApiResponse();
        }

        if (metadata.OfType<AccessRule>().LastOrDefault() is { } rule)
        {
            operation.Description = $"{operation.Description}\n\n**Roles:** {rule.Describe()}.".TrimStart();
        }

        if (metadata.OfType<Subject>().SingleOrDefault() is { } subject
            && operation.Parameters?.Single(p => p.Name == "id") is OpenApiParameter id)
        {
            id.Description = $"The {subject.Name.ToLowerInvariant()}'s id.";
            id.Example = subject.ExampleId;
        }

        foreach (var status in operation.Responses.Keys.Intersect(Errors.Keys).ToList())
        {
            operation.Responses[status] = new OpenApiResponse
            {
                Description = Errors[status],
                Content = new Dictionary<string, OpenApiMediaType> { [Problems.MediaType] = new() { Schema = SchemaOf(typeof(Problem)) } },
            };
        }

        IOpenApiSchema SchemaOf(Type type) => context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);
    }
}
