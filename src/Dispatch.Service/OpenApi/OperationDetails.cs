using System.Text.Json.Nodes;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>Adds to each operation its body, its examples and the meaning of its errors.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    private static readonly Dictionary<string, string> ErrorMeanings = new()
    {
        ["400"] = "The JSON or a parameter is malformed.",
        ["401"] = "The key or token is missing, unknown, revoked or expired.",
        ["403"] = "The caller's role does not allow it, or it names another robot than the key's.",
        ["404"] = "Nothing has this id.",
        ["408"] = "The body stopped arriving. Send it again.",
        ["409"] = "The present state does not allow it.",
        ["413"] = "The body is too large.",
        ["422"] = "It is well formed, but names something unknown or impossible.",
        ["429"] = "A limit is reached. Send it again after Retry-After seconds.",
        ["503"] = "The database is not answering. Send it again after Retry-After seconds.",
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        operation.Responses ??= [];
        operation.RequestBody = DescribeBody(context) ?? operation.RequestBody;
        if (operation.RequestBody is not null)
        {
            operation.Responses["408"] = new OpenApiResponse();
            operation.Responses["413"] = new OpenApiResponse();
            operation.Responses["422"] = new OpenApiResponse();
        }

        DescribeRoles(operation, context);
        DescribeId(operation, context);
        DescribeErrors(operation.Responses, context);
    }

    /// <returns>Null if the route takes no body.</returns>
    private static OpenApiRequestBody? DescribeBody(OperationFilterContext context)
    {
        if (MetadataOf<SpreadsheetBody>(context) is { } spreadsheet)
        {
            return spreadsheet.Describe();
        }

        if (MetadataOf<BodyDescription>(context) is not { } body)
        {
            return null;
        }

        var json = new OpenApiMediaType { Schema = SchemaOf(body.Schema, context), Example = JsonNode.Parse(body.Example) };
        return new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = json },
        };
    }

    private static void DescribeRoles(OpenApiOperation operation, OperationFilterContext context)
    {
        if (MetadataOf<AccessRule>(context) is { } rule)
        {
            operation.Description = $"{operation.Description}\n\n**Roles:** {rule.Describe()}.".TrimStart();
        }
    }

    private static void DescribeId(OpenApiOperation operation, OperationFilterContext context)
    {
        if (MetadataOf<PathIdKind>(context) is not { } idKind)
        {
            return;
        }

        if (operation.Parameters?.Single(parameter => parameter.Name == "id") is OpenApiParameter id)
        {
            id.Description = $"The {idKind.Name.ToLowerInvariant()}'s id.";
            id.Example = idKind.ExampleId;
        }
    }

    private static void DescribeErrors(OpenApiResponses responses, OperationFilterContext context)
    {
        var errorStatuses = responses.Keys.Intersect(ErrorMeanings.Keys).ToList();
        foreach (var status in errorStatuses)
        {
            var problem = new OpenApiMediaType { Schema = SchemaOf(typeof(Problem), context) };
            responses[status] = new OpenApiResponse
            {
                Description = ErrorMeanings[status],
                Content = new Dictionary<string, OpenApiMediaType> { [Problems.MediaType] = problem },
            };
        }
    }

    /// <summary>A route's own metadata comes after its group's, and outranks it.</summary>
    private static T? MetadataOf<T>(OperationFilterContext context) =>
        context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<T>().LastOrDefault();

    private static IOpenApiSchema SchemaOf(Type type, OperationFilterContext context) =>
        context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);
}
