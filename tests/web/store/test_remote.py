"""The store and Celery's broker agree on what a rediss:// address means."""

import pytest
from kombu.exceptions import OperationalError
from redis import ConnectionError as RedisConnectionError

import graphvar as gv
from graphvar.web.jobs.manager import celery_app
from graphvar.web.store.remote import client_for
from tests.web.tls import behind_tls


def reach_store(address):
    client_for(address).ping()


def reach_broker(address):
    with celery_app(address).connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)


@pytest.mark.service
@pytest.mark.parametrize("reach", [reach_store, reach_broker])
@pytest.mark.parametrize(
    ("name", "query", "refusal"),
    [
        ("127.0.0.1", "?ssl_ca_certs={}", None),
        ("127.0.0.1", "?ssl_ca_certs={}&ssl_cert_reqs=CERT_REQUIRED", None),
        ("127.0.0.1", "", "certificate verify failed"),
        ("other.example", "?ssl_ca_certs={}", "mismatch"),
        ("other.example", "?ssl_ca_certs={}&ssl_check_hostname=false", None),
        ("other.example", "?ssl_cert_reqs=none", None),
    ],
)
def test_a_certificate_is_verified_unless_the_address_says_otherwise(
    redis, reach, name, query, refusal
):
    with behind_tls(redis, name) as (port, authority):
        address = f"rediss://127.0.0.1:{port}/0{query.format(authority)}"
        if refusal:
            with pytest.raises((RedisConnectionError, OperationalError), match=refusal):
                reach(address)
        else:
            reach(address)


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("rediss://:secret@127.0.0.1/0?ssl_cert_reqs=yes", "required, optional or none"),
        ("rediss://:secret@127.0.0.1/0?ssl_ca_certs=absent.pem", "absent.pem"),
        ("rediss://:secret@127.0.0.1/0?ssl_verify=1", "ssl_verify"),
        ("redis://:secret@127.0.0.1/0?ssl_cert_reqs=required", "rediss://"),
    ],
)
def test_a_wrong_tls_option_is_named(address, cause):
    with pytest.raises(gv.InputError, match=cause) as refusal:
        client_for(address)
    assert "secret" not in str(refusal.value)
