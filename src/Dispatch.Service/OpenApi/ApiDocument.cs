using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.Swagger;
using Swashbuckle.AspNetCore.SwaggerGen;
using Swashbuckle.AspNetCore.SwaggerUI;

namespace Dispatch.Service.OpenApi;

/// <summary>Sets up the OpenAPI document and Swagger UI.</summary>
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
        services.Configure<JsonOptions>(options => ApiJson.Configure(options.JsonSerializerOptions));
        services.AddEndpointsApiExplorer();
        services.AddSwaggerGen(ConfigureDocument);
        services.AddSingleton<IAsyncSwaggerProvider, ServedDocument>();
    }

    public static void UseApiDocument(this IApplicationBuilder app)
    {
        app.UseSwagger();
        app.UseSwaggerUI(ConfigurePage);
    }

    private static void ConfigureDocument(SwaggerGenOptions options)
    {
        options.SwaggerDoc(ServedDocument.Name, new OpenApiInfo { Title = "Dispatch", Version = "v1", Description = Introduction });
        options.AddSecurityDefinition(KeyScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        options.AddSecurityRequirement(document => new() { [new OpenApiSecuritySchemeReference(KeyScheme, document)] = [] });

        // The XML comments on handlers, requests and views are the document's descriptions.
        options.IncludeXmlComments(typeof(ApiDocument).Assembly);
        options.IncludeXmlComments(typeof(Site).Assembly);

        options.SupportNonNullableReferenceTypes();
        options.UseAllOfToExtendReferenceSchemas();
        options.CustomSchemaIds(SchemaNameOf);
        options.CustomOperationIds(HandlerNameOf);
        options.OrderActionsBy(SortKeyOf);
        options.OperationFilter<OperationDetails>();
        options.SchemaFilter<RequiredFields>();
        options.SchemaFilter<SiteTimeZoneField>();
        options.DocumentFilter<AudienceTags>();
        options.DocumentFilter<NullableReferences>();
    }

    private static void ConfigurePage(SwaggerUIOptions options)
    {
        options.DocumentTitle = "Dispatch API";
        options.SwaggerEndpoint("v1/swagger.json", "Dispatch");
        options.EnableTryItOutByDefault();
        options.DefaultModelsExpandDepth(0);
    }

    private static string? HandlerNameOf(ApiDescription operation) => operation.TryGetMethodInfo(out var handler) ? handler.Name : null;

    /// <summary>Sorts operations by their audience, in the order of <see cref="Audience.All"/>.</summary>
    private static string SortKeyOf(ApiDescription operation)
    {
        var tags = operation.ActionDescriptor.EndpointMetadata.OfType<ITagsMetadata>().Last();
        var audience = tags.Tags[0];
        var position = Audience.All.TakeWhile(other => other.Name != audience).Count();
        return $"{position}";
    }

    private static string SchemaNameOf(Type type)
    {
        // Page<T> is the only generic type in the API.
        if (type.IsGenericType)
        {
            return $"{SchemaNameOf(type.GenericTypeArguments[0])}Page";
        }

        if (type == typeof(TaskState))
        {
            return "TaskStatus";
        }

        // The name "Zone" goes to ZoneView.
        if (type == typeof(Zone))
        {
            return "SiteZone";
        }

        return type.Name.Replace("View", "", StringComparison.Ordinal);
    }
}
