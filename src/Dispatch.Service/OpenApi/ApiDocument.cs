using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Dispatch.Service.OpenApi;

/// <summary>The OpenAPI document and Swagger UI.</summary>
internal static class ApiDocument
{
    private const string KeyScheme = "key";

    private const string Introduction = """
        Runs a hospital's delivery robots. Press **Authorize** and paste your key.

        Distances are metres, durations are seconds, and times are ISO 8601 with an offset.
        A 2xx answer to a write means that it is committed. An error names the field and the cause, and changes nothing.

        The examples work on the sample hospital. Register `robot-1` and submit `sample-1` before trying those that name them.
        """;

    public static void AddApiDocument(this IServiceCollection services)
    {
        // Swashbuckle reads MVC's JSON settings, even for minimal APIs.
        services.Configure<Microsoft.AspNetCore.Mvc.JsonOptions>(options => ApiJson.Configure(options.JsonSerializerOptions));
        services.AddEndpointsApiExplorer().AddSwaggerGen(options =>
        {
            options.SwaggerDoc("v1", new OpenApiInfo { Title = "Dispatch", Version = "v1", Description = Introduction });
            options.AddSecurityDefinition(KeyScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            options.AddSecurityRequirement(document => new() { [new OpenApiSecuritySchemeReference(KeyScheme, document)] = [] });
            options.IncludeXmlComments(typeof(ApiDocument).Assembly);
            options.IncludeXmlComments(typeof(Site).Assembly);
            options.SupportNonNullableReferenceTypes();
            options.UseAllOfToExtendReferenceSchemas();
            options.CustomSchemaIds(SchemaName);
            options.CustomOperationIds(api => api.TryGetMethodInfo(out var handler) ? handler.Name : null);
            options.OrderActionsBy(PositionOfAudience);
            options.OperationFilter<OperationDetails>();
            options.SchemaFilter<RequiredFields>();
            options.DocumentFilter<Audiences>();
        });
    }

    public static void UseApiDocument(this IApplicationBuilder app) => app.UseSwagger().UseSwaggerUI(options =>
    {
        options.DocumentTitle = "Dispatch API";
        options.SwaggerEndpoint("v1/swagger.json", "Dispatch");
        options.EnableTryItOutByDefault();
        options.DefaultModelsExpandDepth(0);
    });

    private static string PositionOfAudience(ApiDescription operation)
    {
        var audience = operation.ActionDescriptor.EndpointMetadata.OfType<ITagsMetadata>().Last().Tags[0];
        return $"{Audience.All.TakeWhile(other => other.Name != audience).Count()}";
    }

    private static string SchemaName(Type type) =>
        type.IsGenericType ? $"{SchemaName(type.GenericTypeArguments[0])}Page"
        : type == typeof(Planning.LifeCycle.TaskState) ? "TaskStatus"
        : type == typeof(Zone) ? "SiteZone"
        : type.Name.Replace("View", "", StringComparison.Ordinal);

    internal sealed class Audiences : IDocumentFilter
    {
        public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
            swaggerDoc.Tags = Audience.All.Select(
                audience => new OpenApiTag { Name = audience.Name, Description = audience.Description }).ToHashSet();
    }

    /// <summary>A field is required unless it may be null or has a default.</summary>
    internal sealed class RequiredFields : ISchemaFilter
    {
        public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
        {
            if (schema is OpenApiSchema { Properties.Count: > 0 } shape && context.Type.GetConstructors() is [var constructor])
            {
                var nullability = new System.Reflection.NullabilityInfoContext();
                shape.AdditionalPropertiesAllowed = true;
                shape.Required = new SortedSet<string>(
                    constructor.GetParameters()
                        .Where(field => !field.HasDefaultValue && field.Name is not (nameof(Node.Tags) or nameof(Site.Zones)))
                        .Where(field => nullability.Create(field).ReadState != System.Reflection.NullabilityState.Nullable)
                        .Select(field => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(field.Name!)),
                    StringComparer.Ordinal);
            }
        }
    }
}
