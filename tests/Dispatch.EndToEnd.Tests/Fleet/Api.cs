using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;

namespace Dispatch.EndToEnd.Tests.Fleet;

/// <summary>Calls the service as a well-behaved client does: a request that gets no answer is sent again.</summary>
internal sealed class Api(HttpClient http)
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(1);

    public Task<T> GetAsync<T>(string path) => ReadAsync<T>(HttpMethod.Get, path, body: null);

    public Task<T> PostAsync<T>(string path, object body) => ReadAsync<T>(HttpMethod.Post, path, body);

    public async Task PostAsync(string path, object body) => await AssertSuccessAsync(await SendAsync(HttpMethod.Post, path, body));

    public async Task PutAsync(string path, object body) => await AssertSuccessAsync(await SendAsync(HttpMethod.Put, path, body));

    /// <summary>False when the service answers 409.</summary>
    public async Task<bool> TryPostAsync(string path, object body)
    {
        using var answer = await SendAsync(HttpMethod.Post, path, body);
        if (answer.StatusCode == HttpStatusCode.Conflict)
        {
            return false;
        }

        await AssertSuccessAsync(answer);
        return true;
    }

    private static async Task AssertSuccessAsync(HttpResponseMessage answer) => Assert.True(
        answer.IsSuccessStatusCode,
        $"{answer.RequestMessage.RequestUri} answered {answer.StatusCode}: {await answer.Content.ReadAsStringAsync()}");

    private async Task<T> ReadAsync<T>(HttpMethod method, string path, object body)
    {
        using var answer = await SendAsync(method, path, body);
        await AssertSuccessAsync(answer);
        return await answer.Content.ReadFromJsonAsync<T>();
    }

    private async Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, object body)
    {
        var outage = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                using var request = new HttpRequestMessage(method, path) { Content = body is null ? null : JsonContent.Create(body) };
                return await http.SendAsync(request);
            }
            catch (HttpRequestException) when (outage.Elapsed < LongestOutage)
            {
                await Task.Delay(100);
            }
        }
    }
}
