ARG BASE=python:3.11-slim

FROM ${BASE} AS build
WORKDIR /usr/src/graphvar
COPY requirements.txt requirements-redis.txt ./
RUN python3 -m venv /opt/graphvar \
    && /opt/graphvar/bin/pip install --no-cache-dir -r requirements.txt -r requirements-redis.txt
COPY . .
# cvxpy requires SCS, which is 190 MB, but graphvar asks only for Clarabel.
RUN /opt/graphvar/bin/pip install --no-cache-dir --no-deps . \
    && /opt/graphvar/bin/pip uninstall --yes scs pip \
    && cd /opt/graphvar/lib/python3*/site-packages \
    && find scipy networkx cvxpy -type d -name tests -prune -exec rm -r {} + \
    && find dash* \( -name '*.js.map' -o -name '*.dev.js' \) -delete

FROM ${BASE}
COPY --from=build /opt/graphvar /opt/graphvar
RUN useradd --uid 10001 --no-create-home graphvar \
    && install -d -o graphvar -m 700 /var/cache/graphvar /var/lib/graphvar
ENV PATH=/opt/graphvar/bin:/usr/local/bin:/usr/bin:/bin \
    GRAPHVAR_CACHE_DIR=/var/cache/graphvar \
    GRAPHVAR_DATA_DIR=/var/lib/graphvar \
    GRAPHVAR_WORKERS=3
USER 10001
VOLUME /var/lib/graphvar
EXPOSE 8050
# Unlike urllib, http.client ignores the proxy that a host may set.
HEALTHCHECK --start-period=30s CMD ["python", "-c", "import http.client as h, sys; c = h.HTTPConnection('127.0.0.1', 8050, timeout=5); c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"]
CMD ["graphvar", "serve", "--host", "0.0.0.0", "--port", "8050"]
