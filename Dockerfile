ARG BASE=python:3.11-slim
FROM ${BASE}

ENV PATH=/opt/graphvar/bin:$PATH \
    GRAPHVAR_CACHE_DIR=/var/cache/graphvar

WORKDIR /usr/src/graphvar
COPY requirements.txt .
RUN python3 -m venv /opt/graphvar && pip install --no-cache-dir -r requirements.txt

COPY . .
RUN pip install --no-cache-dir --no-deps . \
    && useradd --system --uid 10001 graphvar \
    && install -d -o graphvar -m 700 /var/cache/graphvar

USER 10001
WORKDIR /
EXPOSE 8050
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/healthz', timeout=5)"]
CMD ["graphvar", "serve", "--host", "0.0.0.0", "--port", "8050", "--workers", "2"]
